-- title: Heat metered at each sub-station
-- cite: AM0058 v02, monitoring of Q_i,y
-- grain: project_id, year, substation
-- note: A missing reading counts as zero, which lowers the credit.
-- metered_gj: [GJ] Heat metered; ruling straddling-interval
-- hours: [h] Hours logged
-- peak_gj_h: [GJ/h] The highest rate logged
select
    heat.project_id, heat.year, heat.substation, sum(heat.heat_gj) as metered_gj, sum(heat.hours) as hours,
    max(case when heat.hours > 0 then heat.heat_gj / heat.hours else 0 end) as peak_gj_h
from {{ ref('substation_heat') }} as heat
group by all
