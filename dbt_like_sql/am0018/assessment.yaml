# Baseline scenario and additionality. The text adds its alternatives to the combined tool and keeps the tool's rules.

cite:
  alternatives: AM0018 v03, baseline procedure, step 1

kinds:
  current_practice: {title: The plant operates on without the project}
  project: {title: The steam-saving project without carbon revenue}
  partial_project: {title: Part of the project without carbon revenue}
  other_steam_saving: {title: Another project that saves steam in the process}
  generation_saving: {title: A project that saves fuel in steam generation}

period: {cite: "TOOL27 v06.0, paragraph 6", enough_years: 10, parameter: remaining_lifetime_until}

applicable:
  cite: AM0018 v03, baseline procedure
  text: The baseline must be that the plant operates on as it does, with no steam optimisation.
  baselines: [current_practice]
