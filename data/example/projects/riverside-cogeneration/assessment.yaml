# The alternatives, their costs, the other plants and all of this evidence are made up.
# Without carbon revenue the plant's heat costs more than its customers pay, in every case of the sensitivity analysis.
economics:
  indicator: unit_cost
  currency: EUR
  lifetime: {value: 20 years, source: The turbine maker's design life}
  discount_rate: {value: 9 %, source: Government bond rate and an independent expert's risk premium}
  benchmark: {value: 38 EUR/MWh, source: Heat purchase agreements with the three networks}
  benchmark_basis: heat_plant
  sensitivity: 10 %
  prices:
    gas: {value: 8.5 EUR/GJ, escalation: 0 %, vary: 15 %, source: The gas supply contract}
    electricity: {value: 72 EUR/MWh, escalation: 0 %, source: Power purchase agreement}

heat_supplied: {value: 800000 GJ, source: Feasibility study of 2021}

alternatives:
  current_practice:
    lawful: yes
    barriers: none
    cash_flows: none

  project:
    lawful: yes
    barriers: none
    cash_flows:
      investment:
        plant: {amount: 78000000, year: 0, life: 20, source: Turnkey quotation}
        heat_mains: {amount: 9000000, year: 0, life: 30, source: The contractor's quotation}
      costs:
        gas: {quantity: 2600000 GJ, price: gas, source: The turbine maker's heat rate}
        operation: {yearly: 3200000, source: Service contract}
      revenues:
        electricity: {quantity: 300000 MWh, price: electricity, source: Feasibility study of 2021}

  other_cogeneration:
    title: Cogeneration with a coal-fired steam turbine
    lawful: {answer: no, evidence: The town's air quality plan allows no new coal firing}
    law_unenforced: no
    barriers: none

ruled_out:
  new_power_plant: The developer holds a licence for cogeneration only
  new_boilers: The three networks buy no heat from boilers other than their own
  waste_heat: The site surveys of 2022-10 found no usable waste heat

common_practice:
  area: The host country
  source: The energy regulator's list of gas cogeneration plants
  capacity: 40 MW
  plants:
    Lakeside: {capacity: 32 MW}
    Old Harbour:
      capacity: 55 MW
      different: {answer: yes, evidence: Built under a feed-in tariff that ended in 2018}
    Eastfield:
      capacity: 38 MW
      under_validation: {answer: yes, evidence: Its project description of 2022}
    Capital: {capacity: 400 MW}
