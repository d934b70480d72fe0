name: fuel
kind: tool
steps: [fuel_properties, fuel, fuel_factors, fuel_emissions]
title: CO2 from fuel combustion (TOOL03)

tables:
  fuel_properties:
    title: Calorific value and carbon of each fuel, by year
    cite: TOOL03 v02, section III
    kind: yearly
    conflicts: kept  # which of two values credits less depends on its role, so the models choose
    fields:
      fuel: {title: The fuel's name in the logs, type: text}
      sample: {title: A name that tells a year's laboratory samples apart, type: text, optional: true, default: ""}
      sampled_on: {title: The day on which the sample was taken, type: date, optional: true}
      quantity:
        title: The fuel delivered that this sample stands for, by which a year's samples are weighted
        type: number
        unit: [t, m3, Nm3, GJ]
        column: delivered
        above: 0
        optional: true
      kind:
        {title: "The fuel's IPCC name, such as natural_gas or wood", type: text, optional: true, usual: true, key: false}
      ncv:
        {title: Net calorific value of the fuel, symbol: NCV, type: number, unit: [GJ/t, GJ/m3, GJ/Nm3], above: 0, optional: true, usual: true}
      co2_factor:
        {title: CO2 emitted for each unit of the fuel's net energy, symbol: EF_CO2, type: number, unit: t/GJ, column: co2_t_gj,
         min: 0, max: 0.4, optional: true, usual: true}
      carbon_fraction:
        {title: Carbon as a share of the fuel's mass (fuel_option A), symbol: w_C, type: number, unit: fraction, above: 0, optional: true}
      density:
        title: Density, where the fuel is logged by volume and its calorific value is by mass, or the reverse
        symbol: ρ
        type: number
        unit: [t/m3, t/Nm3]
        above: 0
        max: 3
        optional: true
      upstream_ch4:
        {title: Methane lost in producing and delivering each unit of the fuel's energy, type: number, unit: t/GJ,
         column: upstream_ch4_t_gj, min: 0, credit: either, optional: true}
      ipcc_default:
        title: Whether what this row leaves blank is taken from the IPCC 2006 defaults for its kind
        type: boolean
        optional: true
        default: false
  fuel:
    title: Fuel burnt in the project
    cite: TOOL03 v02, section III
    kind: series
    series: [equipment]
    makes: [leading]
    fields:
      equipment: {title: The boiler or other equipment that burnt the fuel, type: text, optional: true, default: ""}
      fuel: {title: The fuel's name in fuel_properties, type: text}
      quantity: {title: Fuel burnt in the interval, symbol: FC, type: amount, unit: [t, m3, Nm3, GJ], credit: lowers}

parameters:
  fuel_option:
    title: How a fuel's CO2 is computed. Option A uses its carbon fraction, option B its calorific value and CO2 factor
    cite: TOOL03 v02, section II
    type: text
    choices: [A, B]
    default: B

rulings:
  tool03:
    text: >-
      CO2 is the sum of quantity × coefficient (TOOL03 v02 eq. 1). Under option A the coefficient is carbon fraction
      (× density) × 44/12 (eq. 2 and 3), under option B it is NCV × CO2 factor (eq. 4). Fuel that the project burns takes IPCC
      defaults at the upper bound (section III). Where quantities are given, a year's samples are weighted by them: NCV by
      quantity and the CO2 factor by energy, so that the coefficient is that of all the fuel delivered.
  tool03-plain-mean:
    text: >-
      TOOL03 v02 (section III) weights a year's samples by the deliveries that they stand for. Here no quantities are given, so
      the plain mean of the samples counts.
  fuel-mix:
    text: >-
      The factor of several fuels in a year or a day is weighted by energy. A fuel has the properties of the year in
      which it was burnt.
  default-bounds:
    text: >-
      An IPCC default is taken at the bound that credits less in its role, unless the text names a bound. The same goes
      for two values of one property that disagree.
  non-fossil:
    text: >-
      Only fossil fuel earns in a baseline. Wood, other biomass and biogas have a factor of 0 there, whatever factor is
      stated. Where the project burns them, the stated factor counts. A baseline fuel with no kind withholds until its kind
      is stated if its name points to biomass, or its factor does: 0.108 to 0.132 t/GJ, or the IPCC's default for a biomass
      under a name that is not plainly fossil.
  masked-gap:
    text: >-
      Equipment needs one row in each interval, so a lost row can hide behind another fuel's. An interval with fewer
      fuels than its equipment usually has warns. It withholds if that month's output per unit of fuel is higher than in
      any complete month, and nearer to what a lost row would give than to their mean. In a log finer than monthly, it
      also withholds if nine intervals of ten have more fuels and its other fuels did not make up for the absent one.
  fuel-balance:
    text: >-
      A year withholds if its output is more than its fuel could have made. A month does so if it exceeds that by a tenth,
      which allows for meters read on different days. Deliveries are compared by the year only.
