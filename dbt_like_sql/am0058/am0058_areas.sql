-- title: Floor area at each sub-station
-- cite: AM0058 v02, baseline step 1
-- grain: project_id, year, substation
-- total_area_m2: Σ A_j,i [m2] Floor area of all categories; ruling am0058-tie
select buildings.project_id, buildings.year, buildings.substation, sum(buildings.area_m2) as total_area_m2
from {{ ref('buildings') }} as buildings
group by all
