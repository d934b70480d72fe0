name: grid
kind: shared
steps: [
  power_units, power_fuels, grid_unit_factors, grid_operating_margins, grid_build_margins, grid_margins
]
folder: grids
title: Emission factor of a power grid (TOOL07)
uses: [build_margin]

tables:
  power_units:
    title: The grid's power units in each data year; with power_plants, only the newer ones are needed
    cite: TOOL07 v01.1, section III
    kind: records
    fields:
      data_year: &data_year {title: "The year that the row describes, such as 2023 or 2018-19", type: text}
      plant: &plant {title: The power plant's name, type: text}
      unit: &unit {title: The unit's name within its plant, type: text, column: unit_name, optional: true, usual: true, default: ""}
      commissioned: {title: The day on which it first supplied the grid, type: date}
      generation: &generation
        {title: Net electricity delivered to the grid in the year, symbol: EG_m, type: amount, unit: MWh, column: generation_mwh}
      co2: &co2 {title: CO2 emitted in the year, type: amount, unit: t, column: co2_t, optional: true, usual: true}
      factor_from: &factor_from
        title: How its CO2 is found. `fuel` and `efficiency` need its rows in power_fuels
        type: text
        choices: [co2, fuel, efficiency]
        optional: true
        default: co2
        key: false
      efficiency: &efficiency
        {title: Net electricity as a share of the fuel's energy, symbol: η_m, type: number, unit: fraction, min: 0.1, max: 0.65, optional: true}
      must_run: {title: Whether it is low-cost or must-run; needed where power_plants is none, type: boolean, optional: true, usual: true}
      cdm_ref: {title: Its reference if it is a registered CDM project, type: text, optional: true, usual: true, key: false}
  power_plants:
    title: Every plant of the grid, for the operating margin; none where power_units holds the whole grid
    cite: TOOL07 v01.1, step 3
    kind: records
    may_be_none: true
    fields:
      data_year: *data_year
      plant: *plant
      generation: *generation
      co2: *co2
      factor_from: *factor_from
      efficiency: *efficiency
      must_run: {title: Whether it is low-cost or must-run, type: boolean}
  power_fuels:
    title: The fuels of the units and plants that do not report their CO2
    cite: TOOL07 v01.1, step 3 (a)
    kind: records
    optional: true
    fields:
      data_year: *data_year
      plant: *plant
      unit: *unit
      fuel: {title: The fuel; its IPCC name where a default is taken, type: text}
      quantity: {title: Fuel burnt in the year, symbol: FC_i_m, type: amount, unit: [t, m3, Nm3, GJ], optional: true, usual: true}
      ncv:
        {title: Net calorific value of the fuel, symbol: NCV_i, type: number, unit: [GJ/t, GJ/m3, GJ/Nm3], above: 0, optional: true, usual: true}
      co2_factor:
        {title: CO2 emitted for each unit of the fuel's net energy, symbol: EF_CO2_i, type: number, unit: t/GJ,
         column: co2_t_gj, min: 0, max: 0.4, optional: true, usual: true}
      ipcc_default:
        {title: Whether what this row leaves blank is taken from the IPCC's lower bounds, type: boolean, optional: true, default: false}
  power_imports:
    title: Net imports from each connected grid
    cite: TOOL07 v01.1, step 1
    kind: records
    may_be_none: true
    fields:
      data_year: *data_year
      source: {title: The exporting grid, type: text}
      energy: {title: Net electricity imported in the year, type: amount, unit: MWh, column: energy_mwh}
      factor:
        {title: "The exporting grid's operating margin, or 0", type: number, unit: t/MWh, column: factor_t_mwh, min: 0, max: 2}
      foreign:
        title: Whether the exporting grid lies in another country, which makes its factor 0
        type: boolean
        column: is_foreign
        optional: true
        usual: true
  grid_load:
    title: The grid's load in each hour of a data year, from which λ is derived
    cite: TOOL07 v01.1, step 3 (b)
    kind: records
    optional: true
    when: {operating_margin_method: adjusted}
    fields:
      data_year: *data_year
      hour: {title: "A label that tells the year's hours apart, such as a number or a time", type: text}
      load: {title: The grid's mean load in that hour, type: number, unit: MW, column: load_mw, min: 0}
  grid_totals:
    title: The publisher's totals for each data year, by which a lost row shows
    cite: TOOL07 v01.1, section III
    kind: records
    optional: true
    fields:
      data_year: *data_year
      generation: {title: Net generation of the whole grid without imports, type: amount, unit: MWh, column: generation_mwh}
      co2: {title: CO2 of the whole grid without imports, type: amount, unit: t, column: co2_t, optional: true}
      imports: {title: Net imports from all grids, type: amount, unit: MWh, column: imports_mwh, optional: true, default: 0}
      units: {title: How many units power_units should list, type: number, column: unit_count, min: 0}
      cdm_units: {title: How many of those units are CDM projects, type: number, column: cdm_count, min: 0}
      lambda:
        title: Share of the hours in which low-cost or must-run plants are on the margin (adjusted operating margin)
        symbol: λ_y
        type: number
        unit: fraction
        column: lambda_share
        optional: true
      build_margin_total:
        title: The generation of which the build margin takes 20 % (build_margin_base stated)
        symbol: AEG_total
        type: amount
        unit: MWh
        column: build_margin_total_mwh
        above: 0
        optional: true

parameters:
  operating_margin_method:
    title: >-
      How the operating margin is computed. `simple` leaves out low-cost and must-run plants, `average` takes all, and
      `adjusted` mixes the two groups by λ
    cite: TOOL07 v01.1, step 2
    type: text
    choices: [simple, adjusted, average]
    default: simple
  must_run_share:
    title: The five-year share of low-cost and must-run plants, where the tables hold fewer than five years
    cite: TOOL07 v01.1, step 2
    unit: fraction
    optional: true
    when: {operating_margin_method: simple}
  vintage:
    title: "Which data a project year takes. `yearly` gives each its own data year; `ex_ante` fixes the margins once"
    cite: TOOL07 v01.1, steps 2 and 4
    type: text
    choices: [yearly, ex_ante]
    default: yearly
  ex_ante_year:
    title: The latest of the three data years on which the fixed margins rest
    cite: TOOL07 v01.1, step 2
    type: text
    when: {vintage: ex_ante}
  data_lag:
    title: Years by which the data year lies before the project's year, where data are published late
    cite: TOOL07 v01.1, step 2
    type: integer
    min: 0
    max: 2
    default: 0
    when: {vintage: yearly}
  first_month:
    title: The month in which a data year starts
    cite: TOOL07 v01.1, step 2
    type: integer
    min: 1
    max: 12
    default: 1
  build_margin_base:
    title: >-
      The generation of which the build margin takes 20 %: the grid's `without_cdm` units, `with_cdm` units, or as
      `stated` in grid_totals
    cite: TOOL07 v01.1, step 4
    type: text
    choices: [without_cdm, with_cdm, stated]
    default: without_cdm
    unconfirmed: true
  operating_margin_weight:
    title: >-
      Weight of the operating margin in the combined margin; the build margin has the rest. Left out, it is 25 % for a project
      in a renewed period
    cite: TOOL07 v01.1, step 6
    symbol: w_OM
    unit: fraction
    default: 50 %

rulings:
  tool07-unit-factor:
    text: >-
      A unit's CO2 is as reported, or fuel × NCV × CO2 factor, or generation × CO2 factor × 3.6 / η with the lowest factor
      among its fuels (TOOL07 v01.1, step 3 (a), options B1 and B2). IPCC defaults are taken at the lower bound (section III).
      A row says which it uses, so a blank never selects another method.
  tool07-operating-margin:
    text: >-
      The simple margin leaves out low-cost and must-run plants, and needs their share of five years' generation to be
      below 50 %. The average margin takes all plants. The adjusted margin mixes the two groups by λ (TOOL07 v01.1, steps 2
      and 3). Imports count as a plant in each of them, among the must-run plants in the adjusted margin, and neither in that
      share nor in the build margin.
  tool07-imports:
    text: >-
      Imports from another country have a factor of 0, whatever factor is stated (TOOL07 v01.1, step 1). An import that does
      not say where it comes from counts at its stated factor, with a warning.
  tool07-lambda:
    text: >-
      A level line is drawn across the load duration curve so that the area under both equals the generation of low-cost and
      must-run plants, with imports. λ is the hours with a load below that line, over 8760 (TOOL07 v01.1, step 3 (b)). A leap
      year counts all its hours, and λ is at most 1. Where λ is stated too, the load decides.
  tool07-build-base:
    status: unconfirmed
    text: >-
      TOOL07 v01.1 (step 4) does not say whether CDM units count in the generation of which the sample must reach 20 %. They
      do not, unless the grid says otherwise.
  tool07-vintage:
    text: >-
      Year by year, a project's year takes the data year that starts in it, or one or two before. Ex ante, the operating
      margin is the mean of three consecutive data years, weighted by the generation that each margin covers, and the
      build margin is that of the last (TOOL07 v01.1, steps 2 and 4). The tool asks for the most recent data at a renewal,
      which is taken to mean a last data year that starts at most three calendar years before it.
