-- title: The historical fuels, which need a calorific value
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- log: The table that names the fuel
-- needs_co2: Its CO2 factor is used, not only its calorific value
select history.project_id, history.year, 'fuel_history' as log, history.fuel, history.unit, false as needs_co2
from {{ ref('am0054_history_fuels') }} as history
group by all
