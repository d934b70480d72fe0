-- title: Baseline emissions
-- cite: $name eq. 1
-- grain: project_id, year
-- adds_to: yearly_baseline
-- baseline_t: BE_y [t CO2] What the boiler would have emitted; cite $name eq. 1
select
    heat.project_id,
    heat.year,
    heat.heat_gj * settings.${prefix}_factor as baseline_t
from {{ ref('${prefix}_yearly_heat') }} as heat
join {{ ref('settings') }} as settings using (project_id)
