name: VM0002
kind: methodology
steps: [
  generation, heat_supply, customer_heat, customer_fuel, vm0002_grid_factors, vm0002_power_baseline, vm0002_supply,
  vm0002_plant_performance, vm0002_best_to_date, vm0002_factors, vm0002_carrier_caps, vm0002_capped_supply,
  vm0002_heat_baselines, vm0002_baseline, vm0002_project, vm0002_leakage, vm0002_reductions
]
title: Gas cogeneration that supplies the grid and heat customers
uses: [fuel, electricity, upstream]

tables:
  generation:
    title: Net electricity supplied to the grid
    cite: VM0002, baseline emissions from electricity generation
    kind: series
    leading: true
    missing: zero
    fields:
      energy: {title: Net electricity supplied to the grid, symbol: EG_P, type: amount, unit: MWh, column: energy_mwh, credit: raises}
  heat_supply:
    title: Steam and hot water supplied to each customer, by mass and state
    cite: VM0002, monitoring of SP and HWP
    kind: series
    series: [customer, carrier]
    missing: zero
    when: {supply_metering: [mass, both]}
    fields:
      customer: &customer {title: Name of the customer that receives the heat, type: text}
      carrier: &carrier {title: Whether the heat is steam or hot water, type: text, choices: [steam, hot_water]}
      mass: {title: Steam or hot water supplied to the customer, symbol: SP or HWP, type: amount, unit: t, column: mass_t, credit: raises}
      temperature:
        {title: Temperature of the steam or hot water supplied, type: number, unit: degC, column: temperature_c, min: 0, max: 800, credit: raises}
      pressure: &pressure
        title: Pressure of the steam or hot water; steam needs one
        type: number
        unit: MPa
        column: pressure_mpa
        min: 0  # an idle row may have 0; the models refuse a vacuum where there is a mass
        max: 100
        credit: lowers  # at a given temperature, steam's enthalpy falls with its pressure
        optional: true
        usual: true
      return_temperature:
        title: Temperature of the water that returns, where heat counts net of it
        type: number
        unit: degC
        column: return_c
        min: 0
        max: 373
        credit: lowers
        optional: true
  metered_supply:
    title: Heat supplied to each customer, by heat meter
    cite: VM0002, monitoring of SC and HWC
    kind: series
    series: [customer, carrier]
    missing: zero
    when: {supply_metering: [heat_meter, both]}
    fields:
      customer: *customer
      carrier: *carrier
      heat: {title: "Heat supplied, net of the return", symbol: SC or HWC, type: amount, unit: GJ, column: heat_gj, credit: raises}
  customers:
    title: The options of each customer and carrier. Without this table they are I.A.a and II.A.a.i
    cite: VM0002, baseline emissions from heat generation
    kind: records
    optional: true
    fields:
      customer: *customer
      carrier: *carrier
      option:
        title: The methodology's option for the baseline factor of this steam or hot water
        type: text
        column: baseline_option
        key: false
        choices: [I.A.a, I.A.b, I.B, II.A.a.i, II.A.a.ii, II.A.b, II.B.a.i, II.B.a.ii, II.B.b]
      plant:
        title: >-
          Name of the existing heat plant. Customers that name one plant share its cap; without names, those with
          identical histories do
        type: text
        key: false
        optional: true
      efficiency:
        title: Efficiency of the existing boiler or heat exchanger; blank is 100 %
        symbol: η_BL
        type: number
        unit: fraction
        min: 0.3
        optional: true
      condensate_option:
        {title: The option for the heat recovered as condensate (I.B), type: text, choices: [1a, 1b, 2a, 2b], key: false, optional: true}
      temperature_difference:
        title: Whether the hot water's temperature differences are as measured or both as designed (II.A.b)
        type: text
        choices: [measured, design]
        default: measured
        key: false
        optional: true
      assumed_fuel:
        title: >-
          A fuel of fuel_properties that stands for the logged mix: natural gas, or under an option that measures no
          fuel, the plant's only fuel
        type: text
        key: false
        optional: true
      history_years:
        {title: Number of historical years for which the plant has data, type: number, min: 1, max: 3, default: 3, optional: true}
      history_reason: {title: Evidence that fewer than three historical years have data, type: text, key: false, optional: true}
      new_equipment_on: {title: Day on which the existing plant first got new equipment, type: date, key: false, optional: true}
      lifetime_until: {title: Last day of the existing equipment's lifetime, type: date, key: false, optional: true}
      commissioned_on:
        {title: Day on which the existing equipment was commissioned; without lifetime_until it lasts 25 years, type: date, key: false, optional: true}
  historical_years:
    title: A customer's historical years, where they are not the three before the project
    cite: VM0002, monitoring procedures
    kind: yearly
    optional: true
    fields:
      customer: *customer
      reason: {title: "Why later years are passed over, such as lost data or a documented outlying event", type: text, key: false}
  customer_heat:
    title: Output of the existing heat plant that serves the customer's grid, before and during the project
    cite: VM0002, monitoring of HSC and HHWC
    kind: yearly
    conflicts: kept  # more heat lowers the intensity but lifts the cap, so the models choose
    fields:
      customer: *customer
      carrier: *carrier
      mass:
        title: Steam or hot water that the existing plant made; 0 in an idle year
        symbol: HSP or HHWP
        type: amount
        unit: t
        column: mass_t
        optional: true
        usual: true
      temperature:
        title: Temperature of the steam or hot water made; needed with a mass
        type: number
        unit: degC
        column: temperature_c
        min: 0
        max: 800
        optional: true
        usual: true
      pressure: *pressure
      heat: {title: "Net heat that the plant made, by heat meter, in place of a mass", type: amount, unit: GJ, column: heat_gj, optional: true}
      return_temperature:
        {title: Temperature of the feed or return water, type: number, unit: degC, column: return_c, min: 0, max: 373, optional: true}
      condensate_temperature:
        title: Temperature of the condensate, in its tank (1a), at its highest (1b) or leaving the exchanger (II.B.a.i)
        type: number
        unit: degC
        column: condensate_c
        min: 0
        max: 373
        optional: true
      condensate_mass: {title: Condensate returned to the boiler house (1a), type: amount, unit: t, column: condensate_t, optional: true}
      condensate_pressure:
        {title: Pressure of condensate and flash steam (1a), type: number, unit: MPa, column: condensate_mpa, above: 0, max: 22, optional: true}
      flash_steam: {title: Flash steam recovered; 0 if none (1a), type: amount, unit: t, column: flash_t, optional: true}
      steam_mass:
        {title: Steam taken by the exchanger (II.B.a.i), symbol: HFC_st, type: amount, unit: t, column: steam_t, optional: true}
      steam_pressure:
        {title: Pressure of the steam that enters the exchanger, type: number, unit: MPa, column: steam_mpa, above: 0, max: 100, optional: true}
      steam_temperature:
        {title: Temperature of the steam that enters the exchanger; blank is saturated, type: number, unit: degC, column: steam_c, min: 0, max: 800, optional: true}
      new_efficiency:
        {title: Design efficiency of new equipment; blank is 100 %, symbol: η_new, type: number, unit: fraction, min: 0.3, optional: true}
      assumed_fuel: {title: Natural gas assumed as the fuel of this year alone, type: text, key: false, optional: true}
  customer_fuel:
    title: Fuel burnt in the existing heat plant; 0 in an idle year
    cite: VM0002, monitoring of HFC
    kind: yearly
    may_be_none: true  # a plant that needs it is still withheld, by name
    conflicts: kept
    fields:
      customer: *customer
      carrier: *carrier
      fuel: {title: The fuel's name in fuel_properties, type: text}
      quantity: {title: Fuel that the existing plant burnt, symbol: HFC, type: amount, unit: [t, m3, Nm3, GJ]}
  published_margins:
    title: The grid's margins as published for each year
    cite: VM0002, monitoring of the grid's factor
    kind: yearly
    optional: true
    fields:
      build_margin:
        {title: The grid's build margin for the year, symbol: EF_BM, type: number, unit: t/MWh, column: build_margin_t_mwh, min: 0, max: 2.5, credit: raises}
      operating_margin:
        {title: The grid's operating margin for the year, symbol: EF_OM, type: number, unit: t/MWh, column: operating_margin_t_mwh, min: 0, max: 2.5, credit: raises}
  fuel:
    title: Gas burnt in the plant, with main and supplementary firing each an `equipment`
    cite: VM0002, calculation of the project emissions
    fields:
      equipment: {usual: true}
  fuel_properties:
    fields:
      upstream_ch4: {usual: true}
  electricity:
    title: Electricity that the plant draws from the grid

parameters:
  build_margin:
    title: The grid's published build margin, fixed ex ante. Not needed with `grid` or the table published_margins
    cite: VM0002, baseline emissions from electricity generation
    symbol: EF_BM
    unit: t/MWh
    plausible: [0, 0.7, 1.5]
    min: 0
    max: 2.5
    optional: true
    renew: true
  operating_margin:
    title: The grid's published operating margin, fixed ex ante
    cite: VM0002, baseline emissions from electricity generation
    symbol: EF_OM
    unit: t/MWh
    plausible: [0, 0.7, 1.5]
    min: 0
    max: 2.5
    when: {build_margin: set}
    renew: true
  supply_metering:
    title: How the heat supplied is measured, by mass and state (heat_supply), by heat meter (metered_supply) or both
    cite: VM0002, monitoring of SC and HWC
    type: text
    choices: [mass, heat_meter, both]
    default: mass
  use_grid_margin:
    default: false  # `grid` is named for the baseline, and should not change the 1 % test unasked
  gwp_ch4:
    optional: false
  grid_upstream_ch4:
    title: Methane that escapes upstream of the grid's power plants, per unit of electricity
    cite: VM0002, fugitive methane emissions
    unit: t/MWh
    plausible: [0, 0.002, 0.01]  # the highest is that of gas at its highest default
    min: 0
    max: 0.05
    default: 0 t/MWh
  remaining_lifetime_until:
    title: The last day of the customers' boilers' lifetime. From that year they count as replaced
    cite: VM0002, lifetime of the boilers
    type: date
    optional: true

conditions:
  new_cogeneration_plant:
    statement: The project builds and runs a new gas-fired cogeneration plant that is connected to the grid.
    cite: &applicability VM0002, applicability
  all_electricity_exported:
    statement: All electricity that the plant does not need itself goes to the grid.
    cite: *applicability
  all_firing_logged:
    statement: The fuel log covers all of the plant's equipment, main and supplementary firing alike.
    cite: VM0002, calculation of the project emissions
  grid_identified:
    statement: The grid's boundaries are clear, and the data for its emission factor are public.
    cite: *applicability
  gas_sufficiently_available:
    statement: The project's use of gas does not constrain future gas plants of like size in the region.
    cite: *applicability
  displaces_grid_heat:
    statement: The displaced heat was made for or drawn from a heat grid, and not made by a customer for its own needs.
    cite: *applicability
  displaces_imported_heat:
    statement: A customer that can also make its own heat has evidence that the project displaces only what it imported.
    cite: *applicability
  customers_do_not_cogenerate:
    statement: No customer cogenerates in the baseline scenario.
    cite: *applicability
  displaced_equipment_not_sold:
    statement: Displaced equipment is not sold for other uses, and any scrapping is independently verified.
    cite: VM0002, applicability and guidance 7
  boilers_outlast_crediting:
    statement: Each customer's boilers outlast the crediting period, or `customers` gives the end of their lifetime.
    cite: VM0002, lifetime of the boilers
    when: {remaining_lifetime_until: unset}
  customer_changes_reported:
    statement: >-
      New equipment, a change of fuel and a change to a condensate system at any customer are in the customer tables.
    cite: VM0002, lifetime of the boilers and notes for monitoring
  biomass_not_viable:
    statement: Wherever replacement by fossil-fired equipment is assumed, biomass is not a viable source of that heat.
    cite: VM0002, lifetime of the boilers
  meters_accurate:
    statement: Meters are at least 95 % accurate, and are calibrated and mended under a quality procedure.
    cite: VM0002, monitoring procedures
  other_emissions_negligible:
    statement: Project emissions that the methodology does not address are below 1 % of the reductions.
    cite: VM0002, guidance 6
  grid_factor_determined_again:
    statement: The grid's emission factor was determined again for this renewed period.
    cite: VM0002, monitoring of the grid's factor
    when: {renewal: set}

rulings:
  vm0002-grid-factor:
    text: The grid's factor is fixed ex ante, yet also computed each year. Of all that are given, the lowest counts.
  vm0002-per-customer:
    text: Eq. 6 and 13 sum over customers, yet define a factor for each. Each customer's carrier has its own factor.
  vm0002-new-equipment:
    text: >-
      For new equipment the text switches to "Option B" but cites eq. 8, 15 and 20. From the year of installation, the
      lower of the factor in use and the factor at the new design efficiency counts. That efficiency never falls, and is
      100 % in a year that states none. Under a measured option it applies to the lowest share of net heat to date.
  vm0002-lifetime:
    text: >-
      The text has the boilers' lifetime estimated, but does not say what its end does. Equipment counts as new for the
      whole of the year in which it is first past its lifetime, and after.
  vm0002-boiler-life:
    status: unconfirmed
    text: Equipment with a commissioning date and no stated lifetime lasts 25 years, as TOOL10 has it for boilers.
  vm0002-heat-cap:
    text: >-
      Each customer's carrier is capped at its own best historical year. If the customer's sum still exceeds its best
      year's total, the carriers are scaled down in proportion. Steam that became hot water counts once in that total.
      The cap belongs to the heat plant, so customers of one plant share it, in proportion to their supply. Customers whose
      historical heat is identical, in at least half of the years, are taken to have one plant, unless each names a
      different `plant`.
  vm0002-history:
    text: >-
      The history is the three most recent years "for which data is available", and a documented outlying year may be
      excluded. The project may name a customer's historical years, with a reason. Years between the history and the
      crediting start count in every running minimum and maximum, as crediting years do. Such a year with no data at all is
      passed over, with a warning if the project had started, except in a renewed period, which needs it.
  vm0002-late-customer:
    text: >-
      The text is silent on a customer that joins late. Its plant needs the same years of data as any other, but a fault in
      them withholds only from the year of its first supply.
  vm0002-idle-exchanger:
    text: >-
      Option II.B.a gives an idle exchanger the lowest earlier factor, and also asks for this year's steam factor. The lower
      counts, of that earlier factor and the same worked out with this year's steam factor. In both, the historical years
      enter as their mean.
  vm0002-supply-gap:
    text: >-
      Under a customer's cap, a gap in the carrier with the lower factor would leave more room for the other. The
      customer earns no more than it would have with the gap filled at twice the year's highest rate, or, if more than a
      tenth of the time is missing, with that carrier at its own cap. Where customers share a carrier's cap and one has a
      gap, they earn no more than the whole cap would at that customer's factor.
  vm0002-lowest-intensity:
    text: >-
      The lowest fuel energy per unit of heat covers the historical years and the later years through this one,
      and is multiplied by the CO2 factor of this year's fuel. A year with no fuel takes the
      lowest factor of any earlier year: eq. 6 or 13 for a historical year, and the factor applied for a crediting year.
      Under II.B.a the historical years enter as their mean. A design intensity takes the lowest CO2 factor to date.
  vm0002-customer-rows:
    text: >-
      A year without rows is never an idle year. A fuel without a row, beside others, counts as not burnt. It withholds
      if no other fuel has come, and either it is cleaner than the rest or the intensity falls by over a quarter and by
      over half of the fuel's share. A year withholds if its net heat exceeds 111 % of its fuel, or its heat is below 5 % of it
      (30 % in a historical year). The lower limit spares a plant on standby, which burns at most 5 % of its highest
      historical fuel.
  vm0002-condensate:
    text: >-
      The highest condensate temperature and the highest recovered fraction to date both include the current year. Under
      1b and 2a condensate forms saturated at the steam's pressure, and what flashes off in the tank is lost.
  vm0002-eq17:
    status: reconstructed
    text: >-
      Eq. 17 is lost. HWEF = CO2 factor / η × min(1, ΔT_P / ΔT_BL). The text puts this year's ΔT both at the boiler and at
      the project's meters, so the lower counts.
  vm0002-return-heat:
    text: >-
      Eq. 12 counts the whole enthalpy of hot water, which at a design efficiency would credit a 90/60 °C loop three times
      over. Under II.A.b and II.B.b, and where the customer's plant is read by heat meter, supply and cap are net of the
      return. The other options follow eq. 12, as their factors share its basis. That holds only at like temperatures, so
      hot water whose return is known warns, with the tonnes, if it delivers a smaller share of its enthalpy than the
      historical plant's did.
  vm0002-eq18:
    status: reconstructed
    text: Eq. 18 is lost. HWEF = SEF × steam energy / hot-water energy, and then the lowest-intensity rule applies.
  vm0002-eq22:
    text: Eq. 22 multiplies SEF, which is already CO2, by 44/12. HWEF = SEF / η. "Equation 4" for SEF means eq. 6 or 10.
  vm0002-grid-draw:
    text: >-
      Electricity drawn × factor × (1 + loss) is added to leakage if it exceeds 1 % of the reductions without it.
  vm0002-gas-firing:
    text: >-
      The plant must be gas-fired, and the text is silent on start-up fuel. Other fuels may be 1 % of a year's fuel energy,
      and their CO2 counts; more withholds.
  vm0002-meter-accuracy:
    text: >-
      "Accuracy of 95 % or greater" is a permissible error of at most 5 %. A registered meter with more withholds each year
      in which that entry is in force.
