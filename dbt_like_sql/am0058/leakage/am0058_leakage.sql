-- title: Leakage
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- adds_to: yearly_leakage
-- leakage_t: LE_y [t CO2] Leakage; ruling am0058-leakage
select switch.project_id, switch.year, case when switch.is_switch then upstream.upstream_t else 0 end as leakage_t
from {{ ref('am0058_fuel_switch') }} as switch
left join {{ ref('upstream_leakage') }} as upstream using (project_id, year)
