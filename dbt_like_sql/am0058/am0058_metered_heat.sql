-- title: Heat metered at each sub-station
-- cite: AM0058 v02, monitoring of Q_i,y
-- grain: project_id, year, substation
-- note: A missing reading counts as zero, which lowers the credit.
-- metered_gj: [GJ] Heat metered; ruling straddling-interval
-- hours: [h] Hours logged
select heat.project_id, heat.year, heat.substation, sum(heat.heat_gj) as metered_gj, sum(heat.hours) as hours
from {{ ref('substation_heat') }} as heat
group by all
