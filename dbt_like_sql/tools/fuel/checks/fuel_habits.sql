-- title: How many fuels each equipment usually logs
-- cite: TOOL03 v02, section III
-- grain: project_id, equipment
-- mean_fuels: The mean number of fuels in an interval
select intervals.project_id, intervals.equipment, avg(intervals.fuels) as mean_fuels
from {{ ref('fuel_intervals') }} as intervals
group by all
