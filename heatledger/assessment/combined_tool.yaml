# The general rules, after the CDM "Combined tool to identify the baseline scenario and demonstrate additionality".
# A methodology's own assessment.yaml replaces any key, and may name a rule below by its id.

cite:
  alternatives: Combined tool, steps 1 and 2
  investment: Combined tool, step 3
  sensitivity: Combined tool, step 3
  common_practice: Combined tool, step 4

kinds:
  project: {title: The project without carbon revenue}
  current_practice: {title: Continuing the current practice}

applicable:
  cite: General rule
  text: Reductions are counted against the current practice, so that must be the baseline.
  baselines: [current_practice]

indicators:
  project_irr: {cite: "Combined tool, step 3"}
  equity_irr: {cite: "Combined tool, step 3"}
  npv: {cite: "Combined tool, step 3"}
  levelized_cost: {cite: "Combined tool, step 3"}

least_variation: 0.1
common_practice: {capacity_range: 0.5, share_above: 0.2, count_above: 3}

baseline:
  - id: nothing-remains
    cite: Combined tool, step 2
    when: {none_remain: true}
    then: none
    text: Law and barriers eliminate every alternative, so there is no baseline scenario.
  - id: one-remains
    cite: Combined tool, step 2
    when: {one_remains: true}
    then: only_remaining
    text: Only one alternative is lawful and free of barriers.
    ruling: assessment-combined-tool
  - id: comparison-needed
    cite: Combined tool, step 2
    when: {project_prevented: false, investment_analysis: false}
    then: undecided
    text: Several alternatives remain and no barrier prevents the project. Add an investment analysis under `economics`.
  - id: lowest-emissions
    cite: Combined tool, step 2
    when: {investment_analysis: false}
    then: lowest_emissions
    text: Several alternatives remain and no investment analysis is given, so the one that emits least is taken.
    ruling: assessment-combined-tool
  - id: most-attractive
    cite: Combined tool, step 3
    when: {ranking_conclusive: true}
    then: most_attractive
    text: One alternative is the most attractive in every case of the sensitivity analysis.
    ruling: assessment-combined-tool
  - id: inconclusive
    cite: Combined tool, step 3
    then: lowest_emissions
    text: The sensitivity analysis is not conclusive, so the remaining alternative that emits least is taken.
    ruling: assessment-combined-tool

additionality:
  - id: project-unlawful
    cite: Combined tool, step 1b
    when: {project_lawful: false}
    then: not_additional
    text: The project itself breaks a law that is enforced.
    ruling: assessment-unlawful
  - id: required-by-law
    cite: Combined tool, step 1b
    when: {only_project_lawful: true}
    then: not_additional
    text: The project is the only credible alternative that complies with the law.
  - id: all-prevented
    cite: Combined tool, step 2
    when: {none_remain: true}
    then: not_additional
    text: A barrier counts only if it leaves at least one alternative open, and none is left.
  - id: barriers-alleviated
    cite: Combined tool, step 2
    when: {project_prevented: true, barriers_alleviated: true}
    then: additional
    text: Barriers prevent the project, and registration alleviates each of them.
    ruling: assessment-combined-tool
  - id: barriers-stand
    cite: Combined tool, step 2
    when: {project_prevented: true}
    then: not_additional
    text: Registration does not alleviate every barrier that prevents the project.
  - id: only-project-remains
    cite: Combined tool, step 2
    when: {one_remains: true}
    then: not_additional
    text: The project is the only alternative that no barrier prevents.
  - id: nothing-shown
    cite: Combined tool, step 3
    when: {investment_analysis: false}
    then: undecided
    text: Several alternatives remain and no barrier prevents the project. Add an investment analysis under `economics`.
  - id: project-attractive
    cite: Combined tool, step 3
    when: {project_may_lead: true}
    then: not_additional
    text: The project is the most attractive alternative, as stated or within the range of the sensitivity analysis.
    ruling: assessment-may-lead
  - id: project-is-baseline
    cite: Combined tool, step 3
    when: {baseline_is_project: true}
    then: not_additional
    text: The project is itself the baseline scenario.
  - id: project-unattractive
    cite: Combined tool, step 3
    then: additional
    text: Another alternative is more attractive than the project in every case of the sensitivity analysis.
    ruling: assessment-combined-tool

rulings:
  assessment-combined-tool:
    status: unconfirmed
    text: The combined tool's own text was not at hand. Its branches follow the methodologies that restate them.
  assessment-unlawful:
    text: The texts are silent on a project that the law eliminates. That is never taken as a reason to credit it.
  assessment-may-lead:
    text: >-
      A project that is the most attractive, or ties for it, in any case of the sensitivity analysis is not additional,
      whether or not the analysis is conclusive.
  assessment-sensitivity:
    status: unconfirmed
    text: >-
      The tool varies each input above 20 % of costs or revenues by at least ±10 %. Every line, price and total is
      varied here, so splitting a line changes nothing.
  assessment-common-practice:
    status: unconfirmed
    text: >-
      Among unregistered plants within ±50 % of the project's capacity, the project is common practice only if
      1 − N_diff / N_all is above 0.2 and N_all − N_diff is above 3.
