- title: Heat against its historical cap
  caption: Summed over customers. Each customer's steam and hot water is capped on its own, and then their total.
  model: vm0002_capped_supply
  x: year
  y_title: GJ
  total: true
  series:
    - {column: cap_gj, title: Cap, mark: bars}
    - {column: supplied_gj, title: Supplied, mark: bars}
    - {column: capped_gj, title: Within the cap, mark: bars}

- title: Intensity by year
  caption: The existing plant's own figure in each year. The lowest to date sets the baseline.
  model: vm0002_plant_performance
  split: [customer, carrier]
  x: year
  y_title: GJ of fuel or steam per GJ of heat
  series:
    - {column: intensity, title: Intensity}
