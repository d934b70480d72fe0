parameters:
  # The power plant before the project. With heat-only boilers alone, remove these three and see `tables`.
  plant_carbon_content:          # of its fuel, by mass, such as 62 %
  plant_ncv:                     # of its fuel, such as 24 GJ/t
  plant_efficiency:              # without heat extraction, such as 36 %
  # plant_co2_factor: 56.1 t/TJ  # in place of carbon content and ncv, as for gas
  # plant_turbine: extraction    # or backpressure; left out, the report marks it "not shown"
  # plant_efficiency_gain:       # after an upgrade: the total so far, in percentage points
  #   - 0 %
  #   - {value: 1.5 %, from: 2025-09-01, source: Acceptance test of the new blades}

  # operating_hours: {value: 2000 h, source: ...}   # for the capacity cap; another value needs its evidence
  # tap_water_metered: true                # the sub-stations' heat includes tap water, given in logs/tap_water.csv

  # Crediting ends with the replaced boilers' lifetime, and old boilers count as new unless it is shown to be longer.
  # List them in logs/replaced_boilers.csv, or state:
  # remaining_lifetime_until: 2034-12-31
  # boiler_lifetime_years: 25

  # Needed only on a switch from coal or oil to gas.
  # gwp_ch4: 25
  # upstream_region: western_europe        # for a fuel with no upstream_ch4 in logs/fuel_properties.csv
  # lng: true

tables:
  # generation: none                       # these two declare heat-only boilers alone
  # generation_history: none
  # substation_heat:                       # to read one export for each sub-station as it is
  #   files: logs/meters/{substation}.csv
  #   columns:
  #     time: Timestamp
  #     heat: {column: Energy, unit: MWh, reading: register}

# uncertainty:                             # half-widths at 95 %, for `heatledger sensitivity`
#   substation_heat.heat: 2 %
