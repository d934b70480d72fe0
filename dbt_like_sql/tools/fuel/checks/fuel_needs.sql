-- title: The fuels of the fuel log, which need properties
-- cite: TOOL03 v02, section III
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- log: The table that names the fuel
-- needs_co2: Its CO2 factor is used, not only its calorific value
select burnt.project_id, burnt.year, 'fuel' as log, burnt.fuel, burnt.unit, true as needs_co2
from {{ ref('fuel_quantities') }} as burnt
group by all
