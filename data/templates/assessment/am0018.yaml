# Baseline scenario and additionality under AM0018.
# Every name and figure in this example is made up. Put in your own, then remove the line `example`.
# A blank is an error. Write `none` where there is none. Leave carbon revenue out of all cash flows.
example: yes

economics:
  indicator: equity_irr     # or project_irr; or npv, with discount_rate in place of benchmark
  currency: USD
  lifetime: {value: 15 years, source: Remaining life of the process unit}
  benchmark: {value: 16 %, source: Cost of equity in the board's investment rules}
  tax_rate: 30 %            # 0 % for an analysis before tax, with a benchmark before tax
  sensitivity: 10 %         # each input is varied by this much; at least 10 %
  prices:                   # the price in year 1, or a list with one for each year
    steam: {value: 21 USD/t, escalation: 2 %, source: Boiler house accounts}
    electricity: {value: 85 USD/MWh, escalation: 2 %, source: Supply contract}

# Each of current_practice, project, partial_project, other_steam_saving and generation_saving is listed here or
# under ruled_out. Another name needs a `kind`: one of those five, or `other`.
alternatives:
  current_practice:
    lawful: yes
    barriers: none
    emissions: {value: 118000 t, source: Fuel use of the last year}   # CO2 a year; some branches need it
    cash_flows: none        # the other alternatives' cash flows are counted from this one

  project:
    lawful: yes
    barriers: none
    emissions: {value: 111500 t, source: Feasibility study}
    cash_flows:
      investment:           # year 0 is the start; life sets depreciation and residual value
        heat_exchangers: {amount: 3400000, year: 0, life: 20, source: Supplier's quotation}
        installation: {amount: 900000, year: 0, life: 15, source: Contractor's quotation}
      costs:                # yearly; or quantity and price; or amount and year
        pumping: {quantity: 600 MWh, price: electricity, source: Feasibility study}
        maintenance: {yearly: 95000, source: Feasibility study}
      revenues:
        steam_saved: {quantity: 30000 t, price: steam, source: Process simulation}
      debt: {share: 50 %, interest: 10 %, term: 8, source: Bank's term sheet}   # or none

  partial_project:
    lawful: yes             # or {answer: no, evidence: ...}, together with law_unenforced
    barriers:               # a barrier to the project also says whether it is `alleviated` by registration
      licence: {evidence: The process licensor guarantees the unit only with all of the changes}

ruled_out:                  # not credible, each with the reason
  other_steam_saving: The energy audit found no other measure that saves as much steam
  generation_saving: The boilers already have economisers and oxygen control

# Plants of the same kind that started before the project. Those within ±50 % of its capacity count,
# unless they are `registered` for carbon credits, `submitted` for registration or `under_validation`.
# Write `plants: none` if the survey found none.
common_practice:
  area: The host country
  source: Trade association's survey of plants that have made this change
  capacity: 1200 t/d
  plants:
    North works: {capacity: 900 t/d}
    River works:
      capacity: 1500 t/d
      different: {answer: yes, evidence: Built with a state grant}
    South works:
      capacity: 1200 t/d
      registered: {answer: yes, evidence: Registry entry 0001}
