- title: Heat supplied and heat that counts
  caption: Summed over all sub-stations and categories of buildings (AM0058 v02 eq. 3 and 4).
  model: am0058_category_heat
  x: year
  y_title: GJ
  total: true
  series:
    - {column: share_gj, title: Supplied for room heating, mark: bars}
    - {column: credited_gj, title: Counted, mark: bars}

- title: Heat against the capacity of the replaced boilers
  caption: Summed over the categories that have a cap. Each is capped on its own (AM0058 v02 eq. 4).
  model: am0058_heat_shares
  x: year
  y_title: GJ
  total: true
  series:
    - {column: cap_gj, title: Cap, mark: bars}
    - {column: share_gj, title: Supplied, mark: bars}
