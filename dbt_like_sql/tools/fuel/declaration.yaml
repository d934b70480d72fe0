name: fuel
kind: tool
steps: [fuel_properties, fuel, fuel_factors, fuel_emissions]
title: CO2 from fuel combustion (TOOL03)

tables:
  fuel_properties:
    title: Calorific value and carbon of each fuel, by year
    cite: TOOL03
    kind: yearly
    conflicts: kept  # which of two values credits less depends on its role, so the models choose
    fields:
      fuel: {title: The fuel's name in the logs, type: text}
      sample: {title: Tells a year's laboratory samples apart; they are averaged, type: text, optional: true, default: ""}
      sampled_on: {title: The day of that sample, type: date, optional: true}
      kind: {title: Its IPCC name, type: text, optional: true, usual: true, key: false}
      ncv:
        {title: Net calorific value, symbol: NCV, type: number, unit: [GJ/t, GJ/m3, GJ/Nm3], above: 0, optional: true, usual: true}
      co2_factor:
        {title: CO2 factor, symbol: EF_CO2, type: number, unit: t/GJ, column: co2_t_gj, min: 0, max: 0.4, optional: true, usual: true}
      carbon_fraction:
        {title: Carbon by mass (fuel_option A), symbol: w_C, type: number, unit: fraction, above: 0, optional: true}
      density:
        title: Density, where the fuel is logged by volume and its calorific value is by mass, or the reverse
        symbol: ρ
        type: number
        unit: [t/m3, t/Nm3]
        above: 0
        max: 3
        optional: true
      upstream_ch4:
        {title: Upstream methane, type: number, unit: t/GJ, column: upstream_ch4_t_gj, min: 0, credit: either, optional: true}
      ipcc_default:
        title: Take what this row leaves blank from the IPCC 2006 defaults for its kind
        type: boolean
        optional: true
        default: false
  fuel:
    title: Fuel burnt in the project
    cite: TOOL03
    kind: series
    series: [equipment]
    fields:
      equipment: {title: What burnt it, type: text, optional: true, default: ""}
      fuel: {title: The fuel's name, type: text}
      quantity: {title: Quantity burnt, symbol: FC, type: amount, unit: [t, m3, Nm3, GJ], credit: lowers}

parameters:
  fuel_option:
    title: Where a fuel's CO2 comes from. A is its carbon fraction, B its CO2 factor
    cite: TOOL03
    type: text
    choices: [A, B]
    default: B

rulings:
  tool03:
    status: unconfirmed
    text: >-
      CO2 is the sum of quantity × coefficient. Under option A the coefficient is carbon fraction (× density) × 44/12,
      under option B it is NCV × CO2 factor. Fuel that the project burns takes IPCC defaults at the upper bound.
  fuel-mix:
    text: >-
      The factor of several fuels in a year or a day is weighted by energy. A fuel has the properties of the year in
      which it was burnt.
  default-bounds:
    text: >-
      An IPCC default is taken at the bound that credits less in its role, unless the text names a bound. The same goes
      for two values of one property that disagree.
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
