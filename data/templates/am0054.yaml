parameters:
  # A: one constant efficiency, measured at optimal operation.
  # B: an efficiency-load function from logs/efficiency_tests.csv (ten loads or more), with heat logged at least hourly.
  efficiency_option:
  baseline_efficiency:           # option A only, such as 84 %; remove it for option B
  # regression_degree: 1         # option B only

  # The oxidation test (eq. 12), each with its unit.
  oxidation_particulates:        # in the flue gas, such as 21 kg
  oxidation_ash_fraction:        # of the oil, such as 0.08 %
  oxidation_fuel_volume:         # such as 12.5 m3
  oxidation_fuel_density:        # such as 965 kg/m3
  oxidation_carbon_fraction:     # such as 86 %

  # After a re-test, list the values. The same goes for the oxidation test.
  # baseline_efficiency:
  #   - 84 %
  #   - {value: 85 %, from: 2025-04-01, source: Re-test after the new burner}

  # cap_years: [2018, 2020, 2021]          # three of the five years before the project; default: the highest
  # additive_carbon_fraction: 1
  # electricity_factor: 1.3 t/MWh          # or name one of the portfolio's grids: `grid: NAME`
  # electricity_source: captive            # the factor then comes from logs/captive_fuel.csv and captive_generation.csv
  # remaining_lifetime_until: 2040-12-31   # the boiler must outlast the crediting period

tables:
  # additive: none                         # declares that there is none; so may electricity
  # heat:                                  # to read the plant's own export as it is
  #   files: logs/B2_*.csv
  #   columns:
  #     time: Timestamp
  #     heat: {column: Boiler B-2 Power, unit: MW, max: 18 MW}

# uncertainty:                             # half-widths at 95 %, for `heatledger sensitivity`
#   heat.heat: 2 %
