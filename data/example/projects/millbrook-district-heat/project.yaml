# An example: the town, its plant and all of these data are made up.
# The capacity cap binds for the coal boiler houses, North Bank joins in October 2023, and the turbine gains in July 2024.
name: Millbrook district heating
methodology: AM0058
timezone: Asia/Shanghai
crediting_period: {start: 2023-01-01, end: 2029-12-31}
project_start: 2022-04-01

parameters:
  plant_carbon_content: {value: 61.7 %, source: Coal analyses of 2021}
  plant_ncv: {value: 23.9 GJ/t, source: Coal invoices of 2021}
  plant_efficiency: {value: 35 %, source: Acceptance test without heat extraction}
  plant_turbine: {value: extraction, source: Design report of the heat extraction}
  plant_efficiency_gain:
    - 0 %
    - {value: 1.2 %, from: 2024-07-01, source: Acceptance test of the new low-pressure blades}

tables:
  substation_heat:
    in_service:
      North Bank: {from: 2023-10-01, reason: Commissioned with the new estates}

answers:                            # a warning that has been looked into; the report shows the answer beside it
  - finding: capacity-cap
    reason: The old boilers were undersized, and the buildings were colder before the project
    evidence: Survey of the boiler houses, 2021

declarations:
  new_primary_network: {answer: yes, evidence: "Construction permit of the primary network"}
  boundary_established: {answer: yes, evidence: "Network plan, sheets 1 to 6"}
  plant_on_grid: {answer: yes, evidence: "Grid connection agreement"}
  plant_fuel_unchanged: {answer: yes, evidence: "Coal contracts of 2019 to 2024"}
  plant_life_unchanged: {answer: yes, evidence: "Design report of the heat extraction"}
  no_heat_diverted: {answer: yes, evidence: "The plant's steam balances of 2019 to 2021"}
  efficiency_gains_stated: {answer: yes, evidence: "Maintenance records"}
  no_process_heat: {answer: yes, evidence: "Register of customers"}
  meters_exclude_tap_water: {answer: yes, evidence: "Piping diagrams of the sub-stations"}
  categories_documented: {answer: yes, evidence: "The planning authority's register of buildings"}
  efficiencies_conservative: {answer: yes, evidence: "Survey of the boiler houses, 2021"}
