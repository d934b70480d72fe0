# Baseline scenario and additionality. A rule named by its id alone is the combined tool's.

cite:
  alternatives: VM0002, step 1 and step 2.1, option 2
  investment: VM0002, step 2.1, option 1
  sensitivity: VM0002, step 2.1, sensitivity analysis
  common_practice: VM0002, step 2.2; TOOL24 v03.1, paragraphs 13 to 18

# Each alternative supplies both the electricity and the heat. Its kind is what it changes.
kinds:
  project: {title: The cogeneration plant without carbon revenue}
  current_practice: {title: Electricity from the grid and heat from the existing heat plant}
  new_power_plant: {title: "A new steam turbine, gas turbine or engine for power alone (A.1)"}
  waste_heat: {title: "Heat from waste heat at the customer's site (A.2)"}
  new_boilers: {title: "New equipment for steam or hot water alone (A.2)"}
  other_cogeneration: {title: "Cogeneration of another type (B)"}

applicable:
  cite: VM0002, calculation of the baseline emissions
  text: The baseline must be electricity from the grid and heat from the existing heat plant.
  baselines: [current_practice]

indicators:
  project_irr: {cite: "VM0002, step 2.1, option 1, IRR"}
  equity_irr: {cite: "VM0002, step 2.1, option 1, IRR"}
  unit_cost:
    cite: VM0002, step 2.1, option 1, unit cost of energy
    benchmark_bases:
      heat_plant: the price that the district heating plant offers for the heat
      importer: what the customer pays for heat from the grid

required_lines:
  - {of: project, section: investment, text: the investment}
  - {of: project, section: costs, text: the costs of operation and maintenance}
  - {of: project, section: revenues, text: "the revenues other than carbon, such as from electricity"}

baseline:
  - nothing-remains
  - id: vm0002-one-remains
    cite: VM0002, step 2.1, option 2
    when: {one_remains: true}
    then: only_remaining
    text: Only one alternative is lawful and free of barriers.
  - comparison-needed
  - id: vm0002-lowest-emissions
    cite: VM0002, step 2.1, option 2
    when: {investment_analysis: false}
    then: lowest_emissions
    text: Several alternatives remain and no investment analysis is given, so the one that emits least is taken.
    ruling: vm0002-unranked
  - id: vm0002-practice-cannot-continue
    cite: VM0002, substep 1b
    when: {current_practice_lawful: false}
    then: most_attractive
    text: The current practice is unlawful or not credible, so the most attractive alternative is taken.
    ruling: vm0002-unlawful-practice
  - id: vm0002-project-misses-benchmark
    cite: VM0002, step 2.1, option 1, baseline scenario
    when: {only_rival_is_current_practice: true, project_below_benchmark: true}
    then: current_practice
    text: The only other alternative is the project, which falls short of the benchmark.
  - id: vm0002-cleaner-leader
    cite: VM0002, step 2.1, baseline scenario under options 1 and 2
    when: {leader_emits_less: true}
    then: cleanest_leader
    text: >-
      An alternative that is the most attractive, or that remains where the ranking is not robust, emits less than the
      current practice.
    ruling: vm0002-unranked
  - id: vm0002-current-practice
    cite: VM0002, step 2.1, baseline scenario under options 1 and 2
    then: current_practice
    text: The most attractive alternative is the current practice, or emits no less than it.

additionality:
  - project-unlawful
  - required-by-law
  - id: vm0002-all-prevented
    cite: VM0002, substep 2b
    when: {none_remain: true}
    then: not_additional
    text: A barrier counts only if it leaves at least one alternative open, and none is left.
  - id: vm0002-barriers-alleviated
    cite: VM0002, step 2.1, option 2
    when: {project_prevented: true, barriers_alleviated: true}
    then: additional
    text: Barriers prevent the project, and registration alleviates each of them.
  - id: vm0002-barriers-stand
    cite: VM0002, step 2.1, option 2
    when: {project_prevented: true}
    then: not_additional
    text: Registration does not alleviate every barrier that prevents the project.
  - only-project-remains
  - nothing-shown
  - id: vm0002-not-most-attractive
    cite: VM0002, step 2.1, option 1 (a)
    when: {project_may_lead: false}
    then: additional
    text: Another alternative is more attractive than the project in every case of the sensitivity analysis.
  - id: vm0002-below-benchmark
    cite: VM0002, step 2.1, option 1 (b)
    when: {project_below_benchmark: true}
    then: additional
    text: The project falls short of the benchmark in every case of the sensitivity analysis.
  - id: vm0002-project-attractive
    cite: VM0002, step 2.1, sensitivity analysis
    then: not_additional
    text: Neither the ranking nor the benchmark speaks against the project in every case of the sensitivity analysis.

rulings:
  vm0002-unranked:
    text: >-
      The text is silent on the baseline where several alternatives remain unranked, or their ranking is not robust.
      As in TOOL02 v02.2, steps 2 and 3, the remaining one that emits least is taken. The project is among them only if
      it leads in some case.
  vm0002-unlawful-practice:
    text: >-
      The text falls back on the current practice even where step 1 has eliminated it. An eliminated practice that is
      unlawful or not credible is never the baseline.
