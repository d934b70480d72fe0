-- title: Project emissions
-- cite: $name eq. 2
-- grain: project_id, year
-- adds_to: yearly_project
-- project_t: PE_y [t CO2] Emissions from pumping; cite $name eq. 2
select
    heat.project_id,
    heat.year,
    heat.heat_gj * settings.${prefix}_pump_factor as project_t
from {{ ref('${prefix}_yearly_heat') }} as heat
join {{ ref('settings') }} as settings using (project_id)
