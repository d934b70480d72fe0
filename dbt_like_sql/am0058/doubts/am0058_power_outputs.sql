-- title: The plant's electricity by month, under the name of the equipment whose fuel made it
-- cite: heatledger, doubts
-- grain: project_id, year, month, equipment
-- adds_to: fuel_power_outputs
-- power_gj: [GJ] Electricity produced
select power.project_id, power.year, power.month, coalesce(equipment.equipment, '') as equipment, sum(power.output_gj) as power_gj
from {{ ref('am0058_monthly_power') }} as power
left join {{ ref('am0058_equipment') }} as equipment on equipment.project_id = power.project_id and equipment.source = power.source
group by all
