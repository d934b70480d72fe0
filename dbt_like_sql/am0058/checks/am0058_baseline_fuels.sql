-- title: The categories' fuels, which earn only if they are fossil
-- cite: AM0058 v02, baseline sub-step 2b
-- grain: project_id, year, fuel, co2_t_gj
-- adds_to: baseline_fuels
select given.project_id, years.year, given.fuel, given.co2_t_gj, min(given.file) as file, min(given.line) as line
from {{ ref('am0058_categories') }} as given
join {{ ref('project_years') }} as years using (project_id)
where given.co2_t_gj is not null and given.fuel is not null
group by all
