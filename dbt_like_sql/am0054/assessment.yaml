# Baseline scenario and additionality. A rule named by its id alone is the combined tool's.

cite:
  alternatives: AM0054 v01, baseline procedure, steps 1 to 3
  investment: AM0054 v01, baseline procedure, step 3

options:
  "1": the combined tool
  "2": the methodology's own steps, then the additionality tool

kinds:
  current_practice: {title: The boiler burns residual oil as before}
  fuel_switch: {title: A switch to another fuel}
  retrofit: {title: A major rehabilitation or retrofit of the boiler}
  new_boiler: {title: "A new, more efficient boiler"}
  project: {title: The oil/water emulsion without carbon revenue}

applicable:
  cite: AM0054 v01, baseline procedure
  text: The baseline must be that the current practice continues.
  baselines: [current_practice]

indicators:
  project_irr: {cite: "AM0054 v01, baseline procedure, step 3"}
  equity_irr: {cite: "AM0054 v01, baseline procedure, step 3"}
  npv: {cite: "AM0054 v01, baseline procedure, step 3"}

period: {cite: "TOOL27 v06.0, paragraph 6", enough_years: 10, parameter: remaining_lifetime_until}

required_lines:
  - {of: project, section: investment, text: the initial investment}
  - {of: project, section: costs, text: the yearly costs of operation and maintenance}
  - of: project
    section: revenues
    name: fuel_savings
    keys: [quantity, price]
    text: the residual oil saved in a year and its price

baseline:
  - nothing-remains
  - id: am0054-one-remains
    cite: AM0054 v01, option 2, step 3
    option: "2"
    when: {one_remains: true}
    then: only_remaining
    text: Only one alternative is lawful and free of barriers.
  - id: am0054-comparison-needed
    cite: AM0054 v01, option 2, step 3
    option: "2"
    when: {investment_analysis: false}
    then: undecided
    text: Several alternatives remain, and option 2 compares their economics. Add an investment analysis under `economics`.
  - one-remains
  - comparison-needed
  - lowest-emissions
  - most-attractive
  - inconclusive
