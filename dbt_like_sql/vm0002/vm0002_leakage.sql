-- title: Leakage
-- cite: VM0002, calculation of the leakage emissions
-- grain: project_id, year
-- adds_to: yearly_leakage
-- threshold_t: [t CO2] 1 % of the reductions without the electricity drawn
-- grid_draw_t: [t CO2] Electricity drawn, if it exceeds that; ruling vm0002-grid-draw, thresholds
-- leakage_t: LE_y [t CO2] Leakage
select
    upstream.project_id,
    upstream.year,
    (baseline.baseline_t - project.project_t - upstream.upstream_t) / 100 as threshold_t,
    case when drawn.electricity_t > threshold_t * 1.000000001 then drawn.electricity_t else 0 end as grid_draw_t,
    upstream.upstream_t + grid_draw_t as leakage_t
from {{ ref('upstream_leakage') }} as upstream
join {{ ref('vm0002_baseline') }} as baseline using (project_id, year)
join {{ ref('vm0002_project') }} as project using (project_id, year)
join {{ ref('electricity_emissions') }} as drawn using (project_id, year)
