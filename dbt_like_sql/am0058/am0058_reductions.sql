-- title: Emission reductions
-- cite: AM0058 v02 eq. 8
-- grain: project_id, year
-- adds_to: yearly_reductions
-- reductions_t: ER_y [t CO2] Emission reductions; cite AM0058 v02 eq. 8
select
    baseline.project_id,
    baseline.year,
    baseline.baseline_t - project.project_t - leakage.leakage_t as reductions_t
from {{ ref('am0058_baseline') }} as baseline
join {{ ref('am0058_project') }} as project using (project_id, year)
join {{ ref('am0058_leakage') }} as leakage using (project_id, year)
