before: Biomass earned in a baseline at whatever CO2 factor was stated for it.
affects: select project_id from am0058_categories where family = 'biomass'
