-- title: Each category's credited heat over all years
-- cite: heatledger, doubts
-- grain: project_id, substation, category
-- credited_gj: [GJ] The heat that counts
select heat.project_id, heat.substation, heat.category, sum(heat.credited_gj) as credited_gj
from {{ ref('am0058_category_heat') }} as heat
group by all
