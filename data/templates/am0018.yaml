parameters:
  shifts_per_day:                # the most shifts or batches in a day, such as 3, or 2.3 batches
  nameplate_per_shift:           # with its unit, such as 480 t or 520 m3
  baseline_efficiency:           # of the boiler at optimal operation, such as 85 %

  # seasonal: true                         # logs/baseline_shifts.csv must then cover a year, not a month
  # batch_duration: 36 h                   # give both logs of shifts `interval: irregular` below
  # remaining_lifetime_until: 2035-12-31   # of any equipment that the project replaced

  # Where production leaves the range of ±5 % for good, list the re-verified nameplate, and set one of the two after it.
  # nameplate_per_shift:
  #   - 480 t
  #   - {value: 530 t, from: 2025-04-01, source: Capacity test}
  # use_sscr_curve: true                   # the baseline then comes from logs/sscr_curve.csv: test runs or the maker's figures
  # expanded_on: 2025-04-01                # a design expansion; its new baseline is logs/expansion_shifts.csv

  # Steam from a turbine: electric_drive, turbine_replaced or turbine_in_project.
  # steam_supply: turbine_replaced         # the shifts then need the columns turbine_inlet and other_steam
  # turbine_generates: true                # with logs/turbine_generation.csv and the next two
  # baseline_generation:                   # in the year before the project, such as 31000 MWh
  # baseline_production:                   # in that year, such as 505000 t

  # In place of baseline_efficiency:
  # efficiency_source: manufacturers       # logs/manufacturer_efficiencies.csv
  # efficiency_source: maximum             # 100 %
  # efficiency_source: curve               # logs/efficiency_tests.csv and hourly logs/boiler_load.csv
  # boiler_count: 2                        # logs/boiler.csv then needs the columns boiler and steam

  # uses_additional_steam: true            # with logs/additional_steam.csv
  # electricity_factor: 1.3 t/MWh          # or name one of the portfolio's grids: `grid: NAME`
  # transmission_loss: 20 %
  # electricity_source: grid_and_captive   # the highest factor; needs logs/captive_fuel.csv and captive_generation.csv

tables:
  # fuel: none                             # declares that no additional fuel is burnt; so may electricity
  # shifts:                                # to read the plant's own export as it is
  #   files: logs/shift_report_*.csv
  #   columns:
  #     time: Shift start
  #     production: {column: NH3, unit: t}
  #     steam: {column: FT-204, unit: t/h}

# uncertainty:                             # half-widths at 95 %, for `heatledger sensitivity`
#   shifts.steam: 2 %
