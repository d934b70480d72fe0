-- title: Each source's heat by month
-- cite: AM0058 v02, monitoring of Q_extracted,y and Q_HOB,y
-- grain: project_id, year, month, product, source
-- adds_to: am0058_monthly_outputs
-- output_gj: [GJ] Heat produced
-- hours: [h] Hours logged
select
    heat.project_id, heat.year, heat.month, 'heat' as product, heat.source,
    sum(heat.heat_gj) as output_gj, sum(heat.hours) as hours
from {{ ref('heat_sources') }} as heat
group by heat.project_id, heat.year, heat.month, heat.source
