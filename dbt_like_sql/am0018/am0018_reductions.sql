-- title: Emission reductions
-- cite: AM0018 v03 eq. 16
-- grain: project_id, year
-- adds_to: yearly_reductions
-- reductions_t: ER_y [t CO2] Emission reductions; cite AM0018 v03 eq. 16
select baseline.project_id, baseline.year, baseline.baseline_t - project.electricity_t - project.fuel_t as reductions_t
from {{ ref('am0018_baseline') }} as baseline
join {{ ref('am0018_project') }} as project using (project_id, year)
