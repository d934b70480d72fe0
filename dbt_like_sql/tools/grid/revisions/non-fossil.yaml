before: A power unit's biomass counted at whatever CO2 factor was stated for it.
affects: select project_id from power_fuels join ipcc_fuels on kind = lower(fuel) where family = 'biomass'
