-- title: The boiler's fuels, which need properties
-- cite: AM0018 v03 step 15
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- log: The table that names the fuel
-- needs_co2: Its CO2 factor is used, not only its calorific value
select fuel.project_id, fuel.year, 'boiler_fuel' as log, fuel.fuel, fuel.quantity_unit as unit, true as needs_co2
from {{ ref('boiler_fuel') }} as fuel
where fuel.quantity > 0 and fuel.fuel is not null
group by all
