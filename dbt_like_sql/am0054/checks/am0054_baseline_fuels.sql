-- title: The boiler's fuels, which earn only if they are fossil
-- cite: AM0054 v01, monitoring of the fuels used in the boiler
-- grain: project_id, year, fuel, co2_t_gj
-- adds_to: baseline_fuels
select burnt.project_id, burnt.year, burnt.fuel, burnt.co2_low_t_gj as co2_t_gj, min(given.file) as file, min(given.line) as line
from {{ ref('fuel_burnt') }} as burnt
join {{ ref('fuel_rows') }} as given using (project_id, year, fuel)
group by all
