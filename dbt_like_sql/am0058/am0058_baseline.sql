-- title: Baseline emissions
-- cite: AM0058 v02 eq. 1
-- grain: project_id, year
-- adds_to: yearly_baseline
-- note: Only a project with heat-only boilers alone has no row for electricity.
-- baseline_t: BE_y [t CO2] Baseline emissions; cite AM0058 v02 eq. 1
select heat.project_id, heat.year, heat.heat_baseline_t + coalesce(electricity.power_baseline_t, 0) as baseline_t
from {{ ref('am0058_heat_baseline') }} as heat
left join {{ ref('am0058_power_baseline') }} as electricity using (project_id, year)
