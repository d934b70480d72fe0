-- title: Emission reductions
-- cite: AM0054 v01 eq. 19
-- grain: project_id, year
-- adds_to: yearly_reductions
-- reductions_t: ER_y [t CO2] Emission reductions; cite AM0054 v01 eq. 19
select
    baseline.project_id,
    baseline.year,
    baseline.baseline_t - project.project_t as reductions_t
from {{ ref('am0054_baseline') }} as baseline
join {{ ref('am0054_project') }} as project using (project_id, year)
