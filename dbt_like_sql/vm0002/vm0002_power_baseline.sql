-- title: Baseline emissions from electricity
-- cite: VM0002 eq. 2
-- grain: project_id, year
-- baseline_t: BE_el,y [t CO2] Baseline emissions from electricity; cite VM0002 eq. 2
select generation.project_id, generation.year, generation.energy_mwh * grid.factor_t_mwh as baseline_t
from {{ ref('vm0002_generation') }} as generation
join {{ ref('vm0002_grid_factors') }} as grid using (project_id, year)
