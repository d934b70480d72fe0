-- title: Emission reductions
-- cite: VM0002 eq. 29
-- grain: project_id, year
-- adds_to: yearly_reductions
-- reductions_t: ER_y [t CO2] Emission reductions; cite VM0002 eq. 29
select
    baseline.project_id,
    baseline.year,
    baseline.baseline_t - project.project_t - leakage.leakage_t as reductions_t
from {{ ref('vm0002_baseline') }} as baseline
join {{ ref('vm0002_project') }} as project using (project_id, year)
join {{ ref('vm0002_leakage') }} as leakage using (project_id, year)
