-- title: The plant's electricity by month, to compare with all its fuel
-- cite: heatledger, doubts
-- grain: project_id, year, month, equipment
-- adds_to: fuel_power_outputs
select power.project_id, power.year, power.month, '' as equipment, power.output_gj as power_gj
from {{ ref('vm0002_monthly_power') }} as power
