# Baseline scenario and additionality. A rule named by its id alone is the combined tool's.

cite:
  alternatives: AM0058 v02, baseline steps 1 and 2
  investment: AM0058 v02, baseline step 3
  sensitivity: AM0058 v02, baseline step 3
  common_practice: AM0058 v02, additionality step 2; TOOL24 v03.1, paragraphs 13 to 18

building_types:
  existing: Existing buildings. An isolated network is the one that serves them, kept in operation or rehabilitated.
  new: New buildings. An isolated network is one that would be built for them.

# The numbers are those of step 1a. The text lists boilers for single buildings under both (3) and (4).
kinds:
  project: {title: "The project without carbon revenue (1a)"}
  other_district_heating: {title: "New district heating with another source of heat (1b)"}
  new_heat_only_boilers: {title: "A new primary network with new heat-only boilers (1c)"}
  coal_network: {title: "An isolated network with coal boilers (2a)", fuel_family: coal}
  gas_network: {title: "An isolated network with gas boilers (2b)", fuel_family: gas}
  oil_network: {title: "An isolated network with oil boilers (2c)", fuel_family: oil}
  small_cogeneration: {title: "An isolated network with small cogeneration (2d)"}
  renewable_network: {title: "An isolated network with renewable heat (2e)"}
  extended_network: {title: "New buildings join an existing isolated network (2)", required: false}
  coal_building_boilers: {title: "A coal boiler for each building (3a, 4a)"}
  gas_building_boilers: {title: "A gas boiler for each building (3b, 4c)"}
  oil_building_boilers: {title: "An oil boiler for each building (3c, 4e)"}
  coal_stoves: {title: "Coal stoves in apartments (4b)"}
  gas_stoves: {title: "Gas stoves in apartments (4d)"}
  oil_stoves: {title: "Oil stoves in apartments (4f)"}
  electric_heating: {title: "Electric heating (4g)"}
  individual_renewables: {title: "Individual renewable heating (4h)"}
  non_renewable_biomass: {title: "Individual heating with non-renewable biomass (4i)"}

applicable:
  cite: AM0058 v02, outcome of baseline step 3
  text: >-
    The baseline of each category that claims reductions must be an isolated network with fossil-fired boilers: the
    existing one for existing buildings, a new one for new buildings.
  baselines: [coal_network, gas_network, oil_network]

indicators:
  levelized_cost: {cite: "AM0058 v02, baseline step 3"}

# The analysis lasts as long as the existing boilers, and the crediting period may not outlast them.
period: {cite: "AM0058 v02, baseline step 3"}

required_lines:
  - {of: project, section: investment, name: equipment, text: "the investment in equipment, construction and installation"}
  - {of: project, section: investment, name: construction, text: "the investment in equipment, construction and installation"}
  - {of: project, section: investment, name: installation, text: "the investment in equipment, construction and installation"}
  - {of: all, section: costs, name: fuel, keys: [efficiency, price], text: the equipment's efficiency and the fuel's price}
  - {of: all, section: costs, name: operation, text: the costs of operation and maintenance}

baseline:
  - nothing-remains
  - id: am0058-one-remains
    cite: AM0058 v02, baseline step 2
    when: {one_remains: true}
    then: only_remaining
    text: Only one alternative is lawful and free of barriers.
  - id: am0058-lowest-emissions
    cite: AM0058 v02, baseline step 2, option 2
    when: {investment_analysis: false}
    then: lowest_emissions
    text: Several alternatives remain and no investment analysis is given, so the one that emits least is taken.
  - id: am0058-lowest-cost
    cite: AM0058 v02, outcome of baseline step 3
    when: {ranking_conclusive: true}
    then: most_attractive
    text: One alternative has the lowest levelized cost of heat in every case of the sensitivity analysis.
  - id: am0058-inconclusive
    cite: AM0058 v02, outcome of baseline step 3
    then: lowest_emissions
    text: The sensitivity analysis is not conclusive, so the remaining alternative that emits least is taken.
    ruling: am0058-inconclusive

additionality:
  - project-unlawful
  - id: am0058-required-by-law
    cite: AM0058 v02, additionality step 1 (1)
    when: {only_project_lawful: true}
    then: not_additional
    text: The project is the only credible alternative that complies with the law.
  - all-prevented
  - id: am0058-only-project-remains
    cite: AM0058 v02, additionality step 1 (2a)
    when: {project_prevented: false, one_remains: true}
    then: not_additional
    text: The project is the only alternative that no barrier prevents.
  - id: am0058-barriers-alleviated
    cite: AM0058 v02, additionality step 1 (2b)
    when: {project_prevented: true, barriers_alleviated: true}
    then: additional
    text: Barriers prevent the project, and registration alleviates each of them.
  - id: am0058-barriers-stand
    cite: AM0058 v02, additionality step 1 (2b)
    when: {project_prevented: true}
    then: not_additional
    text: Registration does not alleviate every barrier that prevents the project.
  - nothing-shown
  - id: am0058-project-cheapest
    cite: AM0058 v02, additionality step 1 (3c)
    when: {project_may_lead: true}
    then: not_additional
    text: It cannot be ruled out that the project has the lowest levelized cost of heat.
    ruling: assessment-may-lead
  - project-is-baseline
  - id: am0058-project-dearer
    cite: AM0058 v02, additionality step 1 (3d)
    then: additional
    text: Another alternative supplies heat more cheaply than the project in every case of the sensitivity analysis.

rulings:
  am0058-inconclusive:
    text: >-
      After an inconclusive sensitivity analysis the text takes "the alternative with the lowest emissions", and lists the
      project as one. So the project stays a candidate even if it never leads, unlike under TOOL02.
