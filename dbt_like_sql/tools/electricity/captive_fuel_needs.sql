-- title: The captive plant's fuels, which need properties
-- cite: TOOL05 v01, option B1
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- log: The table that names the fuel
-- needs_co2: Its CO2 factor is used, not only its calorific value
select fuel.project_id, fuel.year, 'captive_fuel' as log, fuel.fuel, fuel.quantity_unit as unit, true as needs_co2
from {{ ref('captive_fuel') }} as fuel
where fuel.quantity > 0
group by all
