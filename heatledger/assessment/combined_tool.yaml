# The general rules, after the CDM "Combined tool to identify the baseline scenario and demonstrate additionality".
# A methodology's own assessment.yaml replaces any key, and may name a rule below by its id.

cite:
  alternatives: TOOL02 v02.2, steps 1 and 2
  investment: TOOL02 v02.2, step 3
  sensitivity: TOOL27 v06.0, paragraphs 28 and 29
  common_practice: TOOL02 v02.2, step 4; TOOL24 v03.1, paragraphs 13 to 18

kinds:
  project: {title: The project without carbon revenue}
  current_practice: {title: Continuing the current practice}

applicable:
  cite: General rule
  text: Reductions are counted against the current practice, so that must be the baseline.
  baselines: [current_practice]

indicators:
  project_irr: {cite: "TOOL02 v02.2, step 3"}
  equity_irr: {cite: "TOOL02 v02.2, step 3"}
  npv: {cite: "TOOL02 v02.2, step 3"}
  levelized_cost: {cite: "TOOL02 v02.2, step 3"}

least_variation: 0.1
period: {cite: "TOOL27 v06.0, paragraph 6", enough_years: 10}
common_practice: {capacity_range: 0.5, share_above: 0.2, count_above: 3}

baseline:
  - id: nothing-remains
    cite: TOOL02 v02.2, step 2
    when: {none_remain: true}
    then: none
    text: Law and barriers eliminate every alternative, so there is no baseline scenario.
  - id: one-remains
    cite: TOOL02 v02.2, step 2
    when: {one_remains: true}
    then: only_remaining
    text: Only one alternative is lawful and free of barriers.
  - id: comparison-needed
    cite: TOOL02 v02.2, step 2
    when: {project_prevented: false, investment_analysis: false}
    then: undecided
    text: Several alternatives remain and no barrier prevents the project. Add an investment analysis under `economics`.
  - id: lowest-emissions
    cite: TOOL02 v02.2, step 2
    when: {investment_analysis: false}
    then: lowest_emissions
    text: Several alternatives remain and no investment analysis is given, so the one that emits least is taken.
  - id: most-attractive
    cite: TOOL02 v02.2, step 3
    when: {ranking_conclusive: true}
    then: most_attractive
    text: One alternative is the most attractive in every case of the sensitivity analysis.
  - id: inconclusive
    cite: TOOL02 v02.2, step 3
    then: cleanest_leader
    text: >-
      The sensitivity analysis is not conclusive, so the remaining alternative that emits least is taken. The project is
      among them only if it leads in some case.
    ruling: assessment-combined-tool

additionality:
  - id: project-unlawful
    cite: TOOL02 v02.2, step 1b
    when: {project_lawful: false}
    then: not_additional
    text: The project itself breaks a law that is enforced.
    ruling: assessment-unlawful
  - id: required-by-law
    cite: TOOL02 v02.2, step 1b
    when: {only_project_lawful: true}
    then: not_additional
    text: The project is the only credible alternative that complies with the law.
  - id: all-prevented
    cite: TOOL02 v02.2, step 2
    when: {none_remain: true}
    then: not_additional
    text: A barrier counts only if it leaves at least one alternative open, and none is left.
  - id: barriers-alleviated
    cite: TOOL02 v02.2, step 2
    when: {project_prevented: true, barriers_alleviated: true}
    then: additional
    text: Barriers prevent the project, and registration alleviates each of them.
  - id: barriers-stand
    cite: TOOL02 v02.2, step 2
    when: {project_prevented: true}
    then: not_additional
    text: Registration does not alleviate every barrier that prevents the project.
  - id: only-project-remains
    cite: TOOL02 v02.2, step 2
    when: {one_remains: true}
    then: not_additional
    text: The project is the only alternative that no barrier prevents.
  - id: nothing-shown
    cite: TOOL02 v02.2, step 3
    when: {investment_analysis: false}
    then: undecided
    text: Several alternatives remain and no barrier prevents the project. Add an investment analysis under `economics`.
  - id: project-attractive
    cite: TOOL02 v02.2, step 3
    when: {project_may_lead: true}
    then: not_additional
    text: The project is the most attractive alternative, as stated or within the range of the sensitivity analysis.
    ruling: assessment-may-lead
  - id: project-is-baseline
    cite: TOOL02 v02.2, step 3
    when: {baseline_is_project: true}
    then: not_additional
    text: The project is itself the baseline scenario.
  - id: project-unattractive
    cite: TOOL02 v02.2, step 3
    then: additional
    text: Another alternative is more attractive than the project in every case of the sensitivity analysis.

rulings:
  assessment-combined-tool:
    text: >-
      After an inconclusive sensitivity analysis, TOOL02 v02.2, step 3, takes the "alternative to the project activity" that
      emits least, yet allows that this is the project. Every remaining alternative is a candidate, whether or not it
      leads, and the project is one only if it leads in some case.
  assessment-unlawful:
    text: The texts are silent on a project that the law eliminates. That is never taken as a reason to credit it.
  assessment-may-lead:
    text: >-
      A project that is the most attractive, or ties for it, in any case of the sensitivity analysis is not additional,
      whether or not the analysis is conclusive. TOOL01 v05.2, sub-step 2d, asks for consistent support.
  assessment-sensitivity:
    text: >-
      TOOL27 v06.0, paragraphs 28 and 29, varies each input above 20 % of costs or revenues by at least ±10 %. Every line,
      price and total is varied here, so splitting a line changes nothing.
  assessment-period:
    text: >-
      An analysis shorter than the project's lifetime must cover ten years (TOOL27 v06.0, paragraph 6), and under AM0058
      the whole lifetime. The project is taken to run until its stated lifetime ends, or else its crediting period.
      Alternatives ranked over fewer years show nothing.
  assessment-common-practice:
    text: >-
      The counts and limits of TOOL24 v03.1, paragraphs 13 to 18, stand for the judgement that step 4 of TOOL01 and TOOL02
      asks for. N_all leaves out projects that are registered, submitted for registration or under validation.
