# The plant, its readings and its evidence are made up.
name: Harbour boiler 2
methodology: AM0054
timezone: Asia/Karachi
crediting_period: {start: 2023-10-01, end: 2033-09-30}

parameters:
  efficiency_option: B
  regression_degree: 2
  oxidation_particulates: {value: 31.4 kg, source: Stack test of 2023-08-17}
  oxidation_ash_fraction: {value: 0.08 %, source: Oil analysis of 2023-08-17}
  oxidation_fuel_volume: {value: 12.5 m3, source: Stack test of 2023-08-17}
  oxidation_fuel_density: {value: 968 kg/m3, source: Oil analysis of 2023-08-17}
  oxidation_carbon_fraction: {value: 85.6 %, source: Oil analysis of 2023-08-17}
  additive_carbon_fraction: {value: 72 %, source: The supplier's data sheet}
  electricity_factor: {value: 0.55 t/MWh, source: The grid operator's 2022 report}
  remaining_lifetime_until: {value: 2039-12-31, source: Inspection of 2023-05-09}

tables:
  heat:
    files: logs/B2_*.csv
    columns:
      time: Timestamp
      heat: {column: Boiler B-2 Power (MW), unit: MW, max: 45 MW}

declarations:
  no_earlier_emulsion: {answer: yes, evidence: Site survey of 2023-02-14}
  emulsion_made_on_site: {answer: yes, evidence: "Commissioning report, drawing E-2"}
  no_additional_preheating: {answer: yes, evidence: Burner temperature records before and after}
  no_other_modifications: {answer: yes, evidence: Maintenance log}
  no_more_heat: {answer: yes, evidence: Steam demand is set by the process}
  no_capacity_expansion: {answer: yes, evidence: Operating permit}
  oil_properties_sampled: {answer: yes, evidence: Half-yearly laboratory certificates}
  retested_after_changes: {answer: yes, evidence: Maintenance log}
