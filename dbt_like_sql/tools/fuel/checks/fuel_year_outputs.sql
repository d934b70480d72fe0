-- title: Each year's output
-- cite: Conservation of energy
-- grain: project_id, year, equipment
-- output_gj: [GJ] Heat and power produced
select
    outputs.project_id,
    outputs.year,
    outputs.equipment,
    sum(outputs.output_gj) as output_gj,
    max(outputs.highest_efficiency) as highest_efficiency
from {{ ref('fuel_outputs') }} as outputs
group by all
