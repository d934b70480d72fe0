# Baseline scenario and additionality under VM0002.
# Every name and figure in this example is made up. Put in your own, then remove the line `example`.
# A blank is an error. Write `none` where there is none. Leave carbon revenue out of all cash flows.
example: yes

economics:
  indicator: unit_cost      # or project_irr or equity_irr, with a benchmark rate, a tax_rate and heat as a revenue
  currency: EUR
  lifetime: {value: 20 years, source: Maker's design life}
  discount_rate: {value: 9 %, source: Developer's cost of capital}
  benchmark: {value: 32 EUR/MWh, source: Heat purchase agreement}
  benchmark_basis: heat_plant   # the customer is a district heating plant; or importer, if it buys from the grid
  sensitivity: 10 %         # each input is varied by this much; at least 10 %
  prices:                   # the price in year 1, or a list with one for each year
    gas: {value: 8.5 EUR/GJ, escalation: 0 %, source: Gas supply contract}
    electricity: {value: 72 EUR/MWh, escalation: 0 %, source: Power purchase agreement}

heat_supplied: {value: 620000 GJ, source: Heat purchase agreement}   # a year, the same for each alternative

# Each of project, current_practice, new_power_plant, waste_heat, new_boilers and other_cogeneration is listed here
# or under ruled_out. Another name needs a `kind`: one of those six, or `other`.
alternatives:
  current_practice:
    lawful: yes
    barriers: none
    emissions: {value: 205000 t, source: Grid factor and the heat plant's fuel}   # CO2 a year, power and heat
    cash_flows: none        # its unit cost is the benchmark

  project:
    lawful: yes
    barriers: none
    emissions: {value: 92000 t, source: Feasibility study}
    cash_flows:
      investment:           # year 0 is the start; life sets the residual value
        plant: {amount: 46000000, year: 0, life: 20, source: Turnkey quotation}
        heat_main: {amount: 6000000, year: 0, life: 30, source: Contractor's quotation}
      costs:                # yearly; or quantity and price; or amount and year
        gas: {quantity: 1640000 GJ, price: gas, source: Maker's heat rate}
        operation: {yearly: 2100000, source: Service contract}
      revenues:             # all but the heat, whose cost is being found
        electricity: {quantity: 190000 MWh, price: electricity, source: Feasibility study}

  other_cogeneration:
    title: Cogeneration with a coal-fired steam turbine
    lawful: {answer: no, evidence: The city's air quality plan allows no new coal firing}
    law_unenforced: no      # yes needs evidence, and keeps the alternative in
    barriers: none

  new_boilers:
    lawful: yes
    barriers:               # a barrier to the project also says whether it is `alleviated` by registration
      no_buyer: {evidence: The heat plant's letter says that it buys no heat from boilers}

ruled_out:                  # not credible, each with the reason
  new_power_plant: The developer holds a licence for cogeneration only
  waste_heat: No customer has a source of waste heat

# Plants of the same kind that started before the project. Those within ±50 % of its capacity count,
# unless they are `registered` for carbon credits, `submitted` for registration or `under_validation`.
# Write `plants: none` if the survey found none.
common_practice:
  area: The host country
  source: Energy regulator's list of gas cogeneration plants
  capacity: 25 MW
  plants:
    North works: {capacity: 18 MW}
    River works:
      capacity: 30 MW
      different: {answer: yes, evidence: Built with a state grant}
    South works:
      capacity: 25 MW
      registered: {answer: yes, evidence: Registry entry 0001}
