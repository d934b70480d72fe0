-- title: Each category's share of its sub-station's heat, and its cap
-- cite: AM0058 v02 eq. 3
-- grain: project_id, year, substation, category
-- share_gj: Q_j,i,y [GJ] Heat by floor area; cite AM0058 v02 eq. 3
-- cap_gj: Q_inst_cap,j,i [GJ] The yearly cap, for the days in service; ruling partial-year; nullable
select
    heat.project_id,
    heat.year,
    heat.substation,
    buildings.category,
    buildings.area_m2 / areas.total_area_m2 * heat.heat_gj as share_gj,
    capacities.yearly_cap_gj * heat.service_share as cap_gj
from {{ ref('am0058_room_heat') }} as heat
join {{ ref('am0058_areas') }} as areas using (project_id, year, substation)
join {{ ref('buildings') }} as buildings using (project_id, year, substation)
left join {{ ref('am0058_capacities') }} as capacities using (project_id, substation, category)
