# The plant, its readings and its evidence are made up.
# Fouling makes the days before the April 2024 shutdown worse than the baseline. In August the plant runs above its
# nameplate, so the production cap binds until the nameplate is re-verified. The baseline then comes from a curve,
# which shows no economy of scale.
name: Riverside ammonia, CO2 removal section
methodology: AM0018
timezone: Asia/Kolkata
crediting_period: {start: 2023-10-01, end: 2033-09-30}
project_start: 2023-07-15

parameters:
  shifts_per_day: {value: 3, source: Shift roster}
  nameplate_per_shift:
    - {value: 500 t, source: The licensor's design basis}
    - {value: 540 t, from: 2024-09-01, source: Capacity test of August 2024}
  use_sscr_curve: {value: true, source: The licensor's performance curve for the old stripper}
  baseline_efficiency: {value: 86 %, source: Test to BS 845 at design load on 2023-05-16}
  electricity_factor: {value: 0.92 t/MWh, source: The grid operator's 2022 report}
  transmission_loss: {value: 11 %, source: The grid operator's 2022 report}
  remaining_lifetime_until: {value: 2036-03-31, source: Inspection of the old stripper on 2023-02-09}

tables:
  fuel: none

declarations:
  homogeneous_output: {answer: yes, evidence: The section makes synthesis gas for ammonia only}
  steady_production: {answer: yes, evidence: Production reports of 2021 to 2023}
  steam_monitored_continuously: {answer: yes, evidence: Flow meter FT-204 in the control system}
  saved_steam_adds_no_emissions: {answer: yes, evidence: The boiler follows the header pressure}
  saved_steam_not_vented: {answer: yes, evidence: Vent valve position records}
  no_leakage: {answer: yes, evidence: The old stripper was scrapped on site}
  nameplate_verified: {answer: yes, evidence: Design basis and the capacity test of August 2024}
  production_not_seasonal: {answer: yes, evidence: Production reports of 2021 to 2023}
  curve_without_project: {answer: yes, evidence: "The licensor's performance curve, revision of 2022"}
  no_unreported_modifications: {answer: yes, evidence: Register of plant changes}
