# The data of this example are made up.
# The years 2018 to 2021 show that must-run plants stayed below 50 % for the five years up to 2022.
name: Coastal grid
parameters:
  operating_margin_method: simple
  vintage: yearly
tables:
  power_plants: none  # power_units lists the whole grid
