name: electricity
kind: tool
steps: [electricity, electricity_emissions]
title: CO2 from electricity consumed (TOOL05)
uses: [fuel, grid_link]

tables:
  electricity:
    title: Electricity that the project consumes in addition
    cite: TOOL05 v01, generic approach
    kind: series
    may_be_none: true
    fields:
      energy: {title: Electricity consumed in the interval, symbol: EC_PJ, type: amount, unit: MWh, column: energy_mwh, credit: lowers}
  captive_fuel:
    title: Fuel burnt in the captive power plant
    cite: TOOL05 v01, option B1
    kind: series
    when: {electricity_source: [captive, grid_and_captive]}
    series: [plant, fuel]
    fields:
      plant: {title: The name of the captive power plant, type: text, optional: true, default: ""}
      fuel: {title: The fuel's name in fuel_properties, type: text}
      quantity:
        {title: Fuel burnt in the interval, symbol: "FC_EL,CP", type: amount, unit: [t, m3, Nm3, GJ], credit: lowers}
  captive_generation:
    title: Electricity generated in the captive power plant
    cite: TOOL05 v01, option B1
    kind: series
    when: {electricity_source: [captive, grid_and_captive]}
    series: [plant]
    missing: zero
    fields:
      plant: {title: The name of the captive power plant, type: text, optional: true, default: ""}
      energy:
        {title: Electricity generated in the interval, symbol: EC_CP, type: amount, unit: MWh, column: energy_mwh, credit: raises}

parameters:
  electricity_source:
    title: >-
      Where the electricity consumed comes from. `grid` uses electricity_factor or the named grid's margin; `captive`
      computes the factor from the captive plant's fuel; `grid_and_captive` takes the higher of the two
    cite: TOOL05 v01, scenarios A to C
    type: text
    choices: [grid, captive, grid_and_captive]
    default: grid
  electricity_factor:
    title: CO2 emitted for each MWh that the grid generates for the project
    cite: TOOL05 v01, option A2
    symbol: EF_EL
    unit: t/MWh
    plausible: [0.15, 0.7, 2]
    min: 0
    max: 5
    default: 1.3 t/MWh
    when: {electricity_source: [grid, grid_and_captive]}
    dated: true
    renew: true
  use_grid_margin:
    title: Whether the electricity consumed takes the named grid's combined margin, in place of the default factor
    cite: TOOL05 v01, option A1
    type: boolean
    default: true
    when: {grid: set, electricity_source: [grid, grid_and_captive]}
  transmission_loss:
    title: Technical loss in transmission and distribution, as a share of the electricity consumed
    cite: TOOL05 v01, section III, TDL
    symbol: TDL
    unit: fraction
    default: 20 %
    plausible: [0, 0.2, 1]  # a site beside the power plant loses next to nothing
    when: {electricity_source: [grid, grid_and_captive]}
    dated: true

rulings:
  tool05:
    text: >-
      CO2 is energy × factor × (1 + loss), by TOOL05 v01 eq. 1. The default factor is 1.3 t/MWh (option A2). The default
      loss is 20 %, and 0 where a captive plant is the only source (section III). With both sources (case C.III) the higher
      factor counts, and the loss applies to it whichever it is.
  tool05-captive-plants:
    text: >-
      A site's captive plants have one factor: their CO2 over their generation (TOOL05 v01 eq. 4). Heat that they cogenerate
      is ignored, as option B1 allows. AM0054 has its own equation, for one plant, so there the highest plant's factor counts.
  tool05-grid-margin:
    text: >-
      Where a project takes its grid's combined margin, the default factor does not apply. If it also states a factor,
      the higher of the two counts.
