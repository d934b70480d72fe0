# A made-up methodology to start from: solar heat that relieves a fossil boiler. docs/adding-a-methodology.md has every key.
name: "$name"
kind: methodology
title: Solar heat that relieves a boiler (an illustration)
version: "1"
# uses: [fuel, electricity]    # heatledger's tools, which bring their own tables, parameters and models

tables:                        # each is a log in a project's logs/
  ${prefix}_heat:
    title: Heat from the collectors
    kind: series
    leading: true              # its last reading ends the monitored span
    missing: zero              # a gap earns nothing; write `withhold` for a log that lowers the credit
    fields:
      heat: {title: Heat delivered, symbol: HG, type: amount, unit: GJ, column: heat_gj, credit: raises}

parameters:                    # each is a key in project.yaml, and a column of `settings`
  ${prefix}_factor:
    title: CO2 that the boiler emits for each unit of its heat
    cite: $name, section 1
    symbol: EF_BL
    unit: t/GJ
    above: 0
    max: 0.3
  ${prefix}_pump_factor:
    title: CO2 from the pumps for each unit of heat
    cite: $name, section 2
    symbol: EF_PJ
    unit: t/GJ
    min: 0
    default: 0.002 t/GJ
