- title: Specific steam consumption (SSCR) of each day or batch
  caption: Steam is saved where the project's ratio is below the baseline's (AM0018 v03 step 8).
  model: am0018_day_sscr
  split: [unit]
  x: day
  y_title: t of steam per unit of product
  series:
    - {column: baseline_sscr, title: Baseline, mark: dashed}
    - {column: sscr, title: Project, mark: points}

- title: Boiler efficiency against load
  caption: The lines join the values at the tested loads (AM0018 v03 Annex I).
  model: regression_band
  split: [boiler, valid_from]
  x: load_gj_h
  x_title: Load, GJ/h
  y_title: Efficiency, %
  scale: 100
  series:
    - {column: upper_efficiency, lower: fitted, title: Up to the 95 % bound, mark: band}
    - {column: fitted, title: Fitted curve}
    - {column: efficiency, title: Tests, mark: points}
