name: electricity
kind: tool
steps: [electricity, electricity_emissions]
title: CO2 from electricity consumed (TOOL05)
uses: [fuel, grid_link]

tables:
  electricity:
    title: Electricity that the project consumes in addition
    cite: TOOL05
    kind: series
    may_be_none: true
    fields:
      energy: {title: Energy consumed, symbol: EC_PJ, type: amount, unit: MWh, column: energy_mwh, credit: lowers}
  captive_fuel:
    title: Fuel burnt in the captive power plant
    cite: AM0054 v01 eq. 17
    kind: series
    when: {electricity_source: [captive, grid_and_captive]}
    series: [plant, fuel]
    fields:
      plant: {title: The captive plant, type: text, optional: true, default: ""}
      fuel: {title: The fuel's name, type: text}
      quantity: {title: Quantity burnt, symbol: FC_EL_CP, type: amount, unit: [t, m3, Nm3, GJ], credit: lowers}
  captive_generation:
    title: Electricity generated in the captive power plant
    cite: AM0054 v01 eq. 17
    kind: series
    when: {electricity_source: [captive, grid_and_captive]}
    series: [plant]
    missing: zero
    fields:
      plant: {title: The captive plant, type: text, optional: true, default: ""}
      energy: {title: Energy generated, symbol: EC_CP, type: amount, unit: MWh, column: energy_mwh, credit: raises}

parameters:
  electricity_source:
    title: >-
      `grid` uses electricity_factor or the named grid's margin; `captive` computes the factor from the captive plant's
      fuel; `grid_and_captive` takes the highest of them
    cite: TOOL05
    type: text
    choices: [grid, captive, grid_and_captive]
    default: grid
  electricity_factor:
    title: CO2 factor of the electricity consumed
    cite: TOOL05
    symbol: EF_EL
    unit: t/MWh
    min: 0
    max: 5
    default: 1.3 t/MWh
    when: {electricity_source: [grid, grid_and_captive]}
    dated: true
    renew: true
  use_grid_margin:
    title: The electricity consumed takes the combined margin of the named grid, in place of the default factor
    cite: TOOL05
    type: boolean
    default: true
    when: {grid: set, electricity_source: [grid, grid_and_captive]}
  transmission_loss:
    title: Loss between the grid's plants and the site
    cite: TOOL05
    symbol: TDL
    unit: fraction
    default: 20 %
    unconfirmed: true
    when: {electricity_source: [grid, grid_and_captive]}
    dated: true

rulings:
  tool05:
    status: unconfirmed
    text: >-
      CO2 is energy × factor × (1 + loss). The default factor is 1.3 t/MWh. The loss is 20 % from the grid and 0 from a
      captive plant, whose factor may come from its fuel. With several sources, the highest factor counts.
  tool05-grid-margin:
    text: >-
      Where a project takes its grid's combined margin, the default factor does not apply. If it also states a factor,
      the higher of the two counts.
