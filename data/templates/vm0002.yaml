parameters:
  # The grid's published margins, fixed ex ante, such as 0.66 t/MWh. Remove both if you name a grid or give
  # logs/published_margins.csv (year, build_margin, operating_margin). Of all that are given, the lowest factor counts.
  build_margin:
  operating_margin:
  # grid: NAME                             # computes the margins from the portfolio's grids/NAME

  gwp_ch4:                                 # 21 (IPCC SAR), 25 (AR4) or 28 (AR5), as the registry requires
  # lng: true                              # the gas arrives as LNG
  # lng_factor: 6 t/TJ
  # grid_upstream_ch4: 0 t/MWh
  # Each fuel needs upstream_ch4 in logs/fuel_properties.csv, or takes the default of a region:
  # upstream_region: elsewhere             # or usa_canada, western_europe, eastern_europe_former_ussr
  # coal_mining: underground               # or surface

  # electricity_factor: 1.3 t/MWh          # of electricity drawn from the grid
  # transmission_loss: 20 %
  # supply_metering: heat_meter            # reads logs/metered_supply.csv in place of heat_supply.csv; or both
  # remaining_lifetime_until: 2040-12-31   # from then on the customers' boilers count as replaced

# customer_heat and customer_fuel need every customer's carrier in the three years before the project and in each
# year since, with 0 for an idle year. The options are I.A.a (steam) and II.A.a.i (hot water), unless
# logs/customers.csv lists every customer's carrier:
#
#   customer,carrier,option,efficiency [%],condensate_option,plant
#   city,hot_water,II.A.a.i,,,north works
#   harbour,steam,I.B,88,2b,harbour boilers
#
# Customers that name one plant share its cap, as do those with identical histories that name none.
# If one of the three years has no data or is an outlier, name three others in logs/historical_years.csv
# (year, customer, reason).

tables:
  # Name everything that burns fuel, as the fuel log's `equipment` does. Equipment that is not named here leaves no gap
  # if all its rows are lost.
  # fuel:
  #   in_service:
  #     gas turbine:
  #     duct burner: {from: 2024-07-01, reason: Commissioned}
  # electricity: none                      # declares that the plant draws none from the grid
  # generation:                            # to read the plant's own export as it is
  #   files: logs/export_*.csv
  #   columns:
  #     time: Timestamp
  #     energy: {column: Net export, unit: MW, max: 60 MW}

# uncertainty:                             # half-widths at 95 %, for `heatledger sensitivity`
#   generation.energy: 2 %
