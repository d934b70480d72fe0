# The plant, its customers, its readings and its evidence are made up.
# In 2024 the paper mill takes more steam than its boilers ever made, so the cap binds; the town's boilers stand idle;
# and the laundry's boiler house gets a new boiler.
name: Riverside cogeneration plant
methodology: VM0002
timezone: Europe/Riga
crediting_period: {start: 2023-04-01, end: 2033-03-31}

parameters:
  grid: coastal
  registration_year: 2024
  build_margin: {value: 0.71 t/MWh, source: The grid operator's 2022 report}
  operating_margin: {value: 0.83 t/MWh, source: The grid operator's 2022 report}
  gwp_ch4: {value: 28, source: IPCC Fifth Assessment Report}
  upstream_region: {value: western_europe, source: The gas supply contract}
  coal_mining: {value: surface, source: The paper mill's coal contract}

tables:
  fuel:
    in_service:                     # named, so that either is missed if all its rows are lost
      gas turbine:
      duct burner:

declarations:
  new_cogeneration_plant: {answer: yes, evidence: Commissioning certificate of 2023-03-17}
  all_electricity_exported: {answer: yes, evidence: Power purchase agreement and single-line diagram}
  all_firing_logged: {answer: yes, evidence: Gas piping diagram and the supplier's invoices}
  grid_identified: {answer: yes, evidence: The grid operator's yearly reports}
  gas_sufficiently_available: {answer: yes, evidence: The gas network's ten-year plan}
  displaces_grid_heat: {answer: yes, evidence: Heat purchase agreements with the three networks}
  displaces_imported_heat: {answer: yes, evidence: The customers' heat invoices of 2020 to 2022}
  customers_do_not_cogenerate: {answer: yes, evidence: Site surveys of 2022-10}
  displaced_equipment_not_sold: {answer: yes, evidence: Clause 14 of each heat purchase agreement}
  boilers_outlast_crediting: {answer: yes, evidence: Boiler inspections of 2022-11}
  customer_changes_reported: {answer: yes, evidence: The customers' yearly statements}
  biomass_not_viable: {answer: yes, evidence: Regional fuel study of 2022}
  meters_accurate: {answer: yes, evidence: Calibration certificates and the quality manual}
  other_emissions_negligible: {answer: yes, evidence: "Project description, section 4.2"}

uncertainty:                        # half-widths at 95 %; meters.csv covers generation and fuel
  fuel_properties.ncv: {value: 0.5 %, source: The laboratory's accreditation}
  fuel_properties.co2_factor: {value: 0.5 %, source: The laboratory's accreditation}
  heat_supply.mass: {value: 1.5 %, source: The flow meters' data sheets}
  heat_supply.temperature: 0.5 K
  customer_heat.mass: 3 %
  customer_heat.temperature: 1 K
  customer_fuel.quantity: 2 %
  build_margin: 5 %

answers:
  - finding: heat-cap
    reason: The paper mill took more steam than its boilers ever made. The excess is not claimed.
    evidence: The mill's letter (made up)
    evidence_files: evidence/paper-mill-letter.txt

report:
  description: >-
    A made-up example. A gas turbine with a heat recovery boiler sells all its electricity to the coastal grid. It
    supplies steam and hot water to nearby customers, whose own boilers burn less as a result.
  location: Riverside industrial estate (made up)
  participants: [Riverside Energy (made up)]
  registry_number: EXAMPLE-0002 (made up)
  implementation: The plant was commissioned on 2023-03-17, and has supplied its customers since 2023-04-01.
  events:
    - {from: 2024-01-01, to: 2024-12-31, text: The town's own boilers stood idle.}
  downtime: none
  deviations: none
  monitoring_system: >-
    The shift engineer reads the plant's meters, and the customers send yearly statements of their own fuel and heat.
    The plant manager compares the logs with the invoices each month.

estimate:
  per_year: 95000 t
  source: Project description, table 9 (made up)
  remarks: {2024: "The paper mill took more steam than was forecast, so the turbine ran for more hours."}
