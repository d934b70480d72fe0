-- title: Heat metered at all sub-stations
-- cite: AM0058 v02, monitoring of Q_i,y
-- grain: project_id, year
-- supplied_gj: [GJ] Heat metered, with tap water
select metered.project_id, metered.year, sum(metered.metered_gj) as supplied_gj
from {{ ref('am0058_metered_heat') }} as metered
group by all
