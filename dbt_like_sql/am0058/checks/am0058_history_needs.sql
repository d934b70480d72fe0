-- title: The fuels of the replaced boilers, which need a calorific value
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- needs_co2: Only the calorific value is used
select history.project_id, history.year, 'boiler_history' as log, history.fuel, history.unit, false as needs_co2
from {{ ref('am0058_boiler_years') }} as history
group by all
