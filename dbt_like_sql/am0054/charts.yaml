- title: Baseline efficiency against load
  caption: The baseline uses the upper bound (AM0054 v01 eq. 4). The lines join the values at the tested loads.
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

- title: Baseline emissions against the historical cap
  caption: The lower of the two counts (AM0054 v01 eq. 13).
  model: am0054_baseline
  x: year
  y_title: t CO2
  series:
    - {column: cap_t, title: Cap, mark: bars}
    - {column: uncapped_baseline_t, title: Baseline before the cap, mark: bars}
