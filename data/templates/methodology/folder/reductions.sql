-- title: Emission reductions
-- cite: $name eq. 3
-- grain: project_id, year
-- adds_to: yearly_reductions
-- reductions_t: ER_y [t CO2] Emission reductions; cite $name eq. 3
select
    baseline.project_id,
    baseline.year,
    baseline.baseline_t - project.project_t - leakage.leakage_t as reductions_t
from {{ ref('${prefix}_baseline') }} as baseline
join {{ ref('${prefix}_project') }} as project using (project_id, year)
join {{ ref('${prefix}_leakage') }} as leakage using (project_id, year)
