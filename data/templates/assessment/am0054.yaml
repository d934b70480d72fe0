# Baseline scenario and additionality under AM0054.
# Every name and figure in this example is made up. Put in your own, then remove the line `example`.
# A blank is an error. Write `none` where there is none. Leave carbon revenue out of all cash flows.
example: yes

option: 1                   # 1: the combined tool. 2: the methodology's own steps

economics:
  indicator: project_irr    # or equity_irr; or npv, with discount_rate in place of benchmark
  currency: USD
  lifetime: {value: 10 years, source: Remaining life of the boiler}
  benchmark: {value: 14 %, source: Commercial lending rate at the date of the decision}
  tax_rate: 25 %            # 0 % for an analysis before tax, with a benchmark before tax
  sensitivity: 10 %         # each input is varied by this much; at least 10 %
  prices:                   # the price in year 1, or a list with one for each year
    residual_oil: {value: 430 USD/t, escalation: 2 %, source: Supply contract}
    additive: {value: 2.4 USD/kg, escalation: 2 %, source: Supplier's quotation}

# Each of current_practice, fuel_switch, retrofit, new_boiler and project is listed here or under ruled_out.
# Another name needs a `kind`: one of those five, or `other`.
alternatives:
  current_practice:
    lawful: yes
    barriers: none
    emissions: {value: 41000 t, source: Fuel use of the last five years}   # CO2 a year; some branches need it
    cash_flows: none        # the other alternatives' cash flows are counted from this one

  project:
    lawful: yes
    barriers: none
    emissions: {value: 39700 t, source: Feasibility study}
    cash_flows:
      investment:           # year 0 is the start; life sets depreciation and residual value
        emulsifier: {amount: 780000, year: 0, life: 15, source: Supplier's quotation}
        installation: {amount: 140000, year: 0, life: 10, source: Contractor's quotation}
      costs:                # yearly; or quantity and price; or amount and year
        additive: {quantity: 13 t, price: additive, source: Supplier's dosing rate}
        labour_and_water: {yearly: 36000, source: Feasibility study}
        overhaul: {amount: 45000, year: 5, source: Supplier's manual}
      revenues:
        fuel_savings: {quantity: 420 t, price: residual_oil, source: Trial on the boiler}
      debt: {share: 60 %, interest: 9 %, term: 7, source: Bank's term sheet}   # for equity IRR

  new_boiler:
    lawful: yes
    barriers: none
    emissions: {value: 38200 t, source: Maker's efficiency}
    cash_flows:
      investment:
        boiler: {amount: 5200000, year: 0, life: 25, source: Maker's budget quotation}
      costs: none
      revenues:
        fuel_savings: {quantity: 900 t, price: residual_oil, source: Maker's efficiency}

  fuel_switch:
    title: A switch to natural gas
    lawful: yes             # or {answer: no, evidence: ...}, together with law_unenforced
    barriers:               # a barrier to the project also says whether it is `alleviated` by registration
      no_pipeline: {evidence: The gas company's letter says that no line is planned to the site}

ruled_out:                  # not credible, each with the reason
  retrofit: The boiler was overhauled two years ago and the maker offers no further upgrade

# Plants of the same kind that started before the project. Those within ±50 % of its capacity count,
# unless they are `registered` for carbon credits, `submitted` for registration or `under_validation`.
# Write `plants: none` if the survey found none.
common_practice:
  area: The host country
  source: Boiler inspectorate's list of boilers that fire an emulsion
  capacity: 20 MW
  plants:
    North works: {capacity: 14 MW}
    River works:
      capacity: 26 MW
      different: {answer: yes, evidence: Built with a state grant}
    South works:
      capacity: 20 MW
      registered: {answer: yes, evidence: Registry entry 0001}
