# Baseline scenario and additionality under AM0058.
# Every name and figure in this example is made up. Put in your own, then remove the line `example`.
# A blank is an error. Write `none` where there is none. Leave carbon revenue out of all cash flows.
example: yes

economics:                  # leave out, with the cash flows, to take the alternative that emits least
  indicator: levelized_cost
  currency: USD
  lifetime: {value: 15 years, source: Remaining life of the existing boiler houses}
  discount_rate: {value: 10 %, source: Government bond rate and an independent expert's risk premium}
  sensitivity: 10 %         # each input is varied by this much; at least 10 %
  prices:                   # the price in year 1, or a list with one for each year; vary widens its range
    coal: {value: 3.1 USD/GJ, escalation: 2 %, vary: 20 %, source: Energy ministry's outlook}
    gas: {value: 9.4 USD/GJ, escalation: 2 %, source: Energy ministry's outlook}

# One entry for each category of buildings that claims reductions, named as in logs/categories.csv, which must have
# the fuel and efficiency of the scenario selected here. Share the project's costs among the categories.
categories:
  old_town:
    building_type: existing # or new
    heat_supplied: {value: 900000 GJ, source: Heat demand study}   # a year, the same for each alternative

    # Every kind named in this example is listed here or under ruled_out. Another name needs a `kind`.
    alternatives:
      coal_network:
        lawful: yes
        barriers: none
        emissions: {value: 131000 t, source: Boiler houses' fuel records}   # CO2 a year; some branches need it
        cash_flows:
          investment:       # year 0 is the start; life sets the residual value
            rehabilitation: {amount: 4000000, year: 0, life: 15, source: Heating company's plan}
          costs:            # fuel and operation are required; add others as yearly, or as amount and year
            fuel: {efficiency: 65 %, price: coal, source: Efficiency tests}
            operation: {yearly: 1300000, source: Heating company's accounts}
            ash_and_fees: {yearly: 250000, source: Heating company's accounts}
          revenues: none

      project:
        lawful: yes
        barriers: none
        emissions: {value: 52000 t, source: Feasibility study}
        cash_flows:
          investment:       # these three are required
            equipment: {amount: 34000000, year: 0, life: 25, source: Tender}
            construction: {amount: 26000000, year: 0, life: 30, source: Tender}
            installation: {amount: 7000000, year: 0, life: 25, source: Tender}
          costs:            # this efficiency is heat supplied over the extra fuel that the power plant burns
            fuel: {efficiency: 165 %, price: coal, source: Turbine heat balance}
            operation: {yearly: 1100000, source: Feasibility study}
          revenues: none

      gas_network:
        lawful: yes
        barriers: none
        emissions: {value: 56000 t, source: Maker's efficiency}
        cash_flows:
          investment:
            boilers: {amount: 9000000, year: 0, life: 25, source: Maker's budget quotation}
          costs:
            fuel: {efficiency: 90 %, price: gas, source: Maker's data sheet}
            operation: {yearly: 600000, source: Feasibility study}
          revenues: none

      coal_stoves:
        lawful: {answer: no, evidence: The city's smoke control order}
        law_unenforced: no  # yes needs evidence, and keeps the alternative in
        barriers: none

      renewable_network:
        lawful: yes
        barriers:           # a barrier to the project also says whether it is `alleviated` by registration
          fuel_supply: {evidence: The forestry survey finds too little biomass within 100 km}

    ruled_out:              # not credible, each with the reason
      other_district_heating: No other plant within reach can supply the heat
      new_heat_only_boilers: The city plan has no site for a central boiler house
      oil_network: Heating oil is not sold in bulk in the region
      small_cogeneration: The grid company connects no small generators
      coal_building_boilers: The buildings have no boiler rooms or flues
      gas_building_boilers: The buildings have no boiler rooms or flues
      oil_building_boilers: The buildings have no boiler rooms or flues
      gas_stoves: The apartments have no gas pipes or flues
      oil_stoves: The apartments have no flues
      electric_heating: The local grid cannot carry the heating load
      individual_renewables: The roofs are too small for the winter load
      non_renewable_biomass: The apartments have no flues

# Plants of the same kind that started before the project. Those within ±50 % of its capacity count,
# unless they are `registered` for carbon credits, `submitted` for registration or `under_validation`.
# Write `plants: none` if the survey found none.
common_practice:
  area: The host country
  source: Heating association's list of primary networks
  capacity: 120 MW
  plants:
    North works: {capacity: 80 MW}
    River works:
      capacity: 150 MW
      different: {answer: yes, evidence: Built with a state grant}
    South works:
      capacity: 120 MW
      registered: {answer: yes, evidence: Registry entry 0001}
