name: AM0058
kind: methodology
steps: [
  substation_heat, categories, buildings, heat_sources, generation, generation_history, am0058_room_heat,
  am0058_heat_shares, am0058_heat_factors, am0058_category_heat, am0058_heat_baseline, am0058_generation_cap,
  am0058_power_factors, am0058_power_baseline, am0058_baseline, am0058_project, am0058_leakage, am0058_reductions
]
title: A new primary district heating system
version: "02 (draft)"
uses: [fuel, upstream]

tables:
  substation_heat:
    title: Heat supplied by each sub-station
    cite: AM0058 v02, baseline step 1
    kind: series
    series: [substation]
    leading: true
    missing: zero
    large: true
    fields:
      substation: {title: The sub-station's name, type: text}
      heat: {title: "Heat that it supplied to buildings, by its meter", symbol: Q_i, type: amount, unit: GJ, column: heat_gj, credit: raises}
  categories:
    title: The categories of buildings at each sub-station, and how they would have been heated
    cite: AM0058 v02, baseline steps 1 and 2
    kind: records
    fields:
      substation: {title: The sub-station's name, type: text}
      category: {title: "The category's name: buildings alike in type, baseline fuel and technology", type: text}
      building_type: {title: "`existing` if its area had a heat network before the project, else `new`", type: text, choices: [existing, new], key: false}
      fuel: {title: "The baseline fuel: a name from fuel_properties, or an IPCC name", type: text, key: false}
      co2_factor:
        title: CO2 factor of the baseline fuel; 0 where the baseline is not a fossil-fired boiler house
        symbol: COEF_BL,HG
        type: number
        unit: t/GJ
        column: co2_t_gj
        min: 0
        credit: raises
        optional: true
        usual: true
      ipcc_default: {title: Take a blank co2_factor from the IPCC's upper bound, type: boolean, optional: true, default: false}
      efficiency:
        title: The baseline boilers' efficiency, as measured or as their maker gives it
        symbol: ε_BL,HG
        type: number
        unit: fraction
        above: 0
        credit: lowers
        optional: true
        usual: true
      efficiency_source:
        title: Where the efficiency comes from; historical_fuel computes it from boiler_history
        type: text
        choices: [measured, manufacturer, historical_fuel]
        key: false
        optional: true
      technology:
        title: >-
          A row of Table 2 (state_of_the_art, new_gas, new_oil, new_coal, old_gas, old_oil or old_coal), or non_boiler
          where the baseline is not a fossil-fired boiler house
        type: text
        key: false
        optional: true
        usual: true
      capacity:
        title: Nameplate capacity of the boilers that served existing buildings
        symbol: CAP_j,i
        type: number
        unit: GJ/h
        column: capacity_gj_h
        min: 0
        credit: raises
        optional: true
        usual: true
  buildings:
    title: Floor area of each category at each sub-station
    cite: AM0058 v02, baseline step 1
    kind: yearly
    fields:
      substation: {title: The sub-station's name, type: text}
      category: {title: "The category's name: buildings alike in type, baseline fuel and technology", type: text}
      area: {title: Floor area of the category's connected buildings in that year, symbol: "A_j,i", type: number, unit: m2, column: area_m2, min: 0}
  heat_sources:
    title: Heat that each cogeneration unit and heat-only boiler gave to the network
    cite: AM0058 v02, baseline step 1(b)
    kind: series
    series: [source]
    missing: zero
    withhold_when: {kind: boiler}
    fields:
      source: {title: "Its name, which is its `equipment` in the fuel log", type: text}
      kind: {title: A cogeneration unit or a heat-only boiler, type: text, choices: [chp, boiler]}
      heat: {title: Heat that it gave to the primary network, symbol: "Q_extracted, Q_HOB", type: amount, unit: GJ, column: heat_gj, credit: raises}
  fuel:
    makes: [heat_sources, generation]
    fields:
      equipment: {title: The source that burnt it; it may be left out if there is only one, usual: true}
  generation:
    title: Electricity supplied to the grid
    cite: AM0058 v02, baseline emissions from the power generation
    kind: series
    missing: zero
    may_be_none: true
    fields:
      energy: {title: Net electricity that the plant supplied to the grid, symbol: EG_PA, type: amount, unit: MWh, column: energy_mwh, credit: raises}
  generation_history:
    title: The plant's electricity in the three years before the project
    cite: AM0058 v02, baseline emissions from the power generation
    kind: yearly
    missing: zero
    may_be_none: true
    fields:
      energy: {title: Electricity that the plant generated in that year, symbol: EG_hist, type: amount, unit: MWh, column: energy_mwh, credit: raises}
  substations:
    title: When each sub-station was commissioned. If it is given, it lists them all
    cite: AM0058 v02, monitoring of the system's status
    kind: records
    optional: true
    fields:
      substation: {title: The sub-station's name, type: text}
      commissioned: {title: Its first day of service, type: date, key: false}
      includes_tap_water:
        title: Where tap water is metered, false excuses a sub-station whose heat meter does not count any
        type: boolean
        optional: true
        default: true
  tap_water:
    title: Heat for hot tap water that the sub-stations' heat meters include
    cite: AM0058 v02, applicability
    kind: series
    series: [substation]
    optional: true
    large: true
    fields:
      substation: {title: The sub-station's name, type: text}
      heat: {title: "Heat for hot tap water, which is deducted", type: amount, unit: GJ, column: heat_gj, credit: lowers}
  boiler_history:
    title: Fuel and heat of the replaced boilers in the three years before the project
    cite: AM0058 v02, baseline sub-step 2c
    kind: yearly
    optional: true
    fields:
      substation: {title: The sub-station's name, type: text}
      category: {title: "The category's name: buildings alike in type, baseline fuel and technology", type: text}
      quantity: {title: Fuel that the category's boilers burnt in that year, type: amount, unit: [t, m3, Nm3, GJ], above: 0, credit: raises}
      heat: {title: Heat that they made from it, type: amount, unit: GJ, column: heat_gj, credit: lowers}
  replaced_boilers:
    title: The boilers that the project replaces. Without remaining_lifetime_until, it has every existing category
    cite: AM0058 v02, baseline step 3
    kind: records
    optional: true
    fields:
      substation: {title: The sub-station's name, type: text}
      category: {title: "The category's name: buildings alike in type, baseline fuel and technology", type: text}
      boiler: {title: The boiler's name, type: text}
      age: {title: Its age in years at the project's start, type: number, min: 0, max: 150}
      heat: {title: "The heat that it made in a year, which weights its age", type: number, unit: GJ, column: heat_gj, above: 0}
      lifetime:
        {title: Its typical technical lifetime in years; by default boiler_lifetime_years, type: number, above: 0, max: 100, optional: true}

parameters:
  operating_hours:
    title: Hours a year for which the replaced boilers could have run at their capacity
    cite: AM0058 v02, baseline step 1(a)
    symbol: T
    unit: h
    above: 0
    max: 8784
    default: 2000 h
  plant_carbon_content:
    title: Carbon by mass in the power plant's fuel before the project; needed with a power plant
    cite: AM0058 v02, baseline emissions from the power generation
    symbol: EF_FF,BL,EL
    unit: fraction
    above: 0
    optional: true
    when: {plant_co2_factor: unset}
  plant_ncv:
    title: Net calorific value of the power plant's fuel before the project; needed with a power plant
    cite: AM0058 v02, baseline emissions from the power generation
    symbol: NCV_FF,BL,EL
    unit: GJ/t
    min: 1
    max: 60
    optional: true
    when: {plant_co2_factor: unset}
  plant_co2_factor:
    title: CO2 factor of the power plant's fuel before the project, in place of its carbon content and calorific value
    cite: AM0058 v02, baseline emissions from the power generation
    unit: t/GJ
    above: 0
    max: 0.4
    optional: true
  plant_efficiency:
    title: The power plant's efficiency before the project, without heat extraction; needed with a power plant
    cite: AM0058 v02, baseline emissions from the power generation
    symbol: η_BL,EL
    unit: fraction
    min: 0.1
    optional: true
  plant_efficiency_gain:
    title: Percentage points that technical measures have added to the power plant's efficiency so far
    cite: AM0058 v02, baseline emissions from the power generation
    symbol: x
    unit: fraction
    max: 0.3
    default: 0
    dated: true
  plant_turbine:
    title: Whether the heat is extracted from a condensing turbine or comes from a back-pressure one
    cite: AM0058 v02, applicability (2)
    type: text
    choices: [extraction, backpressure]
    default: extraction
  tap_water_metered:
    title: The sub-stations' heat includes hot tap water, which the table tap_water then gives
    cite: AM0058 v02, monitoring procedures
    type: boolean
    default: false
  boiler_lifetime_years:
    title: Typical technical lifetime of the replaced boilers, in years
    cite: TOOL10
    above: 0
    max: 100
    default: 25
    unconfirmed: true
  remaining_lifetime_until:
    title: The last day of the shortest category's remaining lifetime, if it was worked out elsewhere
    cite: AM0058 v02, baseline step 3
    type: date
    optional: true

conditions:
  new_primary_network:
    statement: The project introduces a new primary district heating system for residential and commercial consumers.
    cite: AM0058 v02, applicability
  boundary_established:
    statement: The buildings, boilers, sub-stations, networks and cogeneration units within the boundary are identified.
    cite: AM0058 v02, applicability (1)
  plant_on_grid:
    statement: The heat is extracted from a grid-connected, fossil-fired power plant.
    cite: AM0058 v02, applicability (2)
    when: {plant_efficiency: set}
  plant_fuel_unchanged:
    statement: The power plant fires the same type of fuel as it did before the project.
    cite: AM0058 v02, applicability (2)
    when: {plant_efficiency: set}
  plant_life_unchanged:
    statement: The project neither extends the power plant's technical lifetime nor makes major changes to its production.
    cite: AM0058 v02, applicability (2)
    when: {plant_efficiency: set}
  no_heat_diverted:
    statement: No heat or steam that was extracted for other purposes before the project is diverted to the network.
    cite: AM0058 v02, applicability (2)
    when: {plant_efficiency: set}
  efficiency_gains_stated:
    statement: Every technical measure that raised the power plant's efficiency is in plant_efficiency_gain.
    cite: AM0058 v02, baseline emissions from the power generation
    when: {plant_efficiency: set}
  no_process_heat:
    statement: The heat serves only the heating and hot tap water of residential and commercial buildings.
    cite: AM0058 v02, applicability (3)
  meters_exclude_tap_water:
    statement: The sub-stations' heat meters count room heating only, and no hot tap water.
    cite: AM0058 v02, monitoring procedures
    when: {tap_water_metered: false}
  categories_documented:
    statement: >-
      Each building's category is documented, and buildings that would have been heated individually are in a category
      that earns nothing.
    cite: AM0058 v02, identification of the baseline scenario
  efficiencies_conservative:
    statement: >-
      Each baseline efficiency is justified as conservative. For existing buildings it is that of the boiler with the
      cleanest fuel that ran in the three years before the project.
    cite: AM0058 v02, baseline sub-step 2c

rulings:
  am0058-capacity:
    text: >-
      Eq. 4a multiplies GJ a year by hours. Capacity is a power. The cap applies to each existing category of each
      sub-station, and heat above it is not moved to another.
  am0058-tie:
    text: >-
      The text is silent where extracted heat equals boiler heat. New buildings count only if extracted heat is strictly
      greater. Their area stays in the denominator of eq. 3 either way.
  am0058-power-factor:
    status: reconstructed
    text: Eq. 7 is scrambled. The factor is 44/12 × carbon content / (NCV × efficiency), with 3.6 GJ to the MWh.
  am0058-plant-carbon:
    text: >-
      The baseline's carbon factor is fixed while the project's varies, so a mismatch of 1 % credits 1 % of the whole
      plant. The text is followed, and a mismatch above 1 % warns with its tonnes. The text also demands the same
      type of fuel as before, so a baseline factor withholds if it is over a fifth higher and belongs to another type:
      oil's or coal's for a plant that burns gas, coal's for one that burns oil, or over 1.5 times the coal's that it burns.
  am0058-plant-balance:
    text: >-
      Electricity is more than the fuel could have made above 50 % of a solid fuel's energy (from 0.08 t CO2/GJ) or 65 %
      of any other's. That withholds the year, as does a month that exceeds it by a tenth. A yield above the stated
      baseline efficiency only warns.
  am0058-history-size:
    text: >-
      Three historical years are too few to show an outlier among them, so the highest is compared with a year at the
      rate of the best monitored month. Above 1.5 times that it warns, and above ten times it withholds.
  am0058-efficiency-gain:
    text: >-
      A gain is "x percentage point" in the method and "x %" in the table; it is taken in points, from its date. In a
      year with two factors, each part's generation takes its own, and the cap is shared between the parts by days.
      Electricity above the year's cap never earns.
  am0058-leakage:
    status: unconfirmed
    text: >-
      Leakage applies on a switch from "predominantly" coal or oil to gas: more than half of the fuel energy that the
      baseline boilers would have burnt for the heat of eq. 3, and more than half of all that the project burns. So that
      missing readings cannot hide a switch, this test alone fills the gaps of a mainly coal or oil sub-station at its
      highest rate, and with any gap more than half of the floor area is enough. Leakage is then computed as in
      vm0002-upstream, and its inputs are required. Otherwise it is 0. The fuel that the plant would have burnt for the
      credited electricity (MWh × 3.6 / η) offsets methane at its own upstream factor, gas included, as the grid does in
      VM0002. The CO2 of LNG counts on all gas burnt. AM0029, to which the text refers, is not at hand.
  am0058-old-boilers:
    text: >-
      Table 2's values for old boilers need a remaining lifetime beyond the crediting period. Where it ends with the period
      or earlier, or is not shown, the value for a new boiler of that fuel applies. It is the category's mean lifetime, for
      a sub-station whose boilers are listed, or the stated one; of both, the shorter.
  am0058-assessed-categories:
    text: >-
      A category that earns is held against the assessment's category of its name. Without one, it is held against each
      assessed category of its building type whose name the table does not have, with a warning. With none, it withholds.
  am0058-fuel-family:
    text: >-
      In the test for a switch, a fuel of unknown kind is gas if its CO2 factor is above 0 and below 0.06 t/GJ, and coal
      or oil from there up, so that leaving out its kind cannot avoid leakage.
  am0058-single-fuel:
    text: >-
      The 1 % of auxiliary fuel is by energy, for each equipment and year; more withholds. Fuels of one IPCC kind are one
      type. A year in which boilers supply most of the heat only warns, and drops new buildings.
  am0058-tap-water:
    text: >-
      Hot tap water earns nothing, and the sentence on metering it is garbled. It is deducted where it is metered;
      otherwise the project declares that its meters exclude it.
  am0058-default-factor:
    text: The text asks for the IPCC's upper bound for baseline fuel, which raises the credit. It is followed, with a warning.
  am0058-backpressure:
    text: The body excludes back-pressure plants and the revision history admits them. They are admitted, with a warning.
  am0058-efficiency:
    text: >-
      The text does not say how historical fuel gives an efficiency. It is heat / fuel energy in the best of the three
      years before the project, and all three are needed. Where a category has several efficiencies, the highest counts.
  am0058-commissioning:
    text: >-
      Where a sub-station's commissioning date is given, an interval that starts before it earns nothing, and that year's
      capacity cap is scaled by its days in service.
  am0058-cross-check:
    text: >-
      The text asks for a cross-check and sets no limit. Sub-stations that supply more heat in a year than was produced
      warn. They withhold beyond a quarter, which no meter's error explains, or beyond what the fuel could have made.
      What exceeds 5 % withholds only where it points to missing boiler data: no boiler is logged at all (in a year of 90
      days or more), or new buildings earn although the boilers burnt more than the plant gave. Boiler heat below 45 %
      of its fuel, in a year or a month, likewise withholds only where it could decide on new buildings. An hour missing
      from the cogeneration log is allowed five times the year's mean supply, since such a gap only counts as zero.
  am0058-lifetime:
    text: >-
      Ages and remaining lifetime are counted from the project's start, and a category's boilers are pooled over all
      sub-stations. The shortest remaining lifetime limits crediting. A period that ends later warns, and a year with
      monitored days beyond the lifetime is withheld until the period is shortened.
