-- title: Heat for hot tap water at each sub-station
-- cite: AM0058 v02, applicability
-- grain: project_id, year, substation
-- tap_water_gj: [GJ] Heat for hot tap water; ruling am0058-tap-water
select tap.project_id, tap.year, tap.substation, sum(tap.heat_gj) as tap_water_gj
from {{ ref('tap_water') }} as tap
group by all
