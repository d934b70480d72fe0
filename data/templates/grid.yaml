# A power grid (TOOL07). Save this file as PORTFOLIO/grids/NAME/grid.yaml, put its tables in logs/ beside it, and
# write `grid: NAME` under the parameters of each project that uses it.
name:

parameters:
  operating_margin_method: simple    # or average; or adjusted, with `lambda` in logs/grid_totals.csv
  # must_run_share:                  # simple only: the five-year share in %, if the tables hold fewer years
  vintage: yearly                    # or ex_ante
  # ex_ante_year:                    # ex_ante only: the latest of its three data years, such as 2018-19
  # data_lag: 1                      # yearly only: a project's year takes the data of one or two years before
  # first_month: 4                   # for data years that run from April to March
  # build_margin_base: with_cdm      # or stated, with `build_margin_total` in logs/grid_totals.csv
  # operating_margin_weight: 50 %

# The headers of the tables. The last two are optional, but without grid_totals a lost row can go unnoticed.
#   power_units.csv    data_year,plant,unit,commissioned,generation [GWh],co2 [t],must_run,cdm_ref
#   power_plants.csv   data_year,plant,generation [GWh],co2 [t],must_run
#   power_imports.csv  data_year,source,energy [GWh],factor [t/MWh]
#   power_fuels.csv    data_year,plant,unit,fuel,quantity [t],ncv [GJ/t],co2_factor [t/GJ],ipcc_default
#   grid_totals.csv    data_year,generation [GWh],co2 [t],imports [GWh],units,cdm_units
tables:
  # power_plants: none               # declares that power_units lists the whole grid
  # power_imports: none              # declares that the grid imports nothing
