-- title: Each category's share of its sub-station's heat, and its cap
-- cite: AM0058 v02 eq. 3 and 4a
-- grain: project_id, year, substation, category
-- share_gj: Q_j,i,y [GJ] Heat by floor area; cite AM0058 v02 eq. 3
-- cap_gj: Q_inst_cap,j,i [GJ] What the replaced boilers could have supplied; cite AM0058 v02 eq. 4a;
--   ruling am0058-capacity; nullable
select
    heat.project_id,
    heat.year,
    heat.substation,
    buildings.category,
    heat.heat_gj * buildings.area_m2 / areas.total_area_m2 as share_gj,
    case
        when categories.building_type = 'existing'
            then categories.capacity_gj_h * settings.operating_hours * heat.service_share
    end as cap_gj
from {{ ref('am0058_room_heat') }} as heat
join {{ ref('am0058_areas') }} as areas using (project_id, year, substation)
join {{ ref('buildings') }} as buildings using (project_id, year, substation)
join {{ ref('categories') }} as categories using (project_id, substation, category)
join {{ ref('settings') }} as settings using (project_id)
