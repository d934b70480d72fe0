-- title: Heat metered before a sub-station was commissioned
-- cite: AM0058 v02, monitoring of the system's status
-- grain: project_id, year, substation
-- filters: stations
-- early_gj: [GJ] Heat before commissioning; ruling am0058-commissioning
select heat.project_id, heat.year, heat.substation, sum(heat.heat_gj) as early_gj
from {{ ref('substation_heat') }} as heat
join {{ ref('substations') }} as stations
    on stations.project_id = heat.project_id and stations.substation = heat.substation and heat.day < stations.commissioned
group by all
