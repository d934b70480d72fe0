parameters:
  operating_margin_method: simple    # or average; or adjusted, with logs/grid_load.csv or `lambda` in logs/grid_totals.csv
  # must_run_share:                  # simple only: the five-year share in %, if the tables hold fewer years
  vintage: yearly                    # or ex_ante
  # ex_ante_year:                    # ex_ante only: the latest of its three data years, such as 2018-19
  # data_lag: 1                      # yearly only: a project's year takes the data of one or two years before
  # first_month: 4                   # for data years that run from April to March
  # build_margin_base: with_cdm      # or stated, with `build_margin_total` in logs/grid_totals.csv
  # operating_margin_weight: 75 %    # only where other weights than the tool's are approved

# The headers of the optional tables. Without grid_totals, a lost row can go unnoticed.
#   grid_totals.csv    data_year,generation [GWh],co2 [t],imports [GWh],units,cdm_units
#   power_fuels.csv    data_year,plant,unit,fuel,quantity [t],ncv [GJ/t],co2_factor [t/GJ],ipcc_default
#   grid_load.csv      data_year,hour,load [MW]
tables:
  # power_plants: none               # declares that power_units lists the whole grid; remove logs/power_plants.csv
  # power_imports: none              # declares that the grid imports nothing; remove logs/power_imports.csv
