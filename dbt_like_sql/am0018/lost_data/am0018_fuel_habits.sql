-- title: How many fuels a day usually logs
-- cite: AM0018 v03 step 15
-- grain: project_id
-- mean_fuels: The mean number of rows in a day; ruling am0018-boiler-gap
select fuel.project_id, count(*) / count(distinct fuel.day) as mean_fuels
from {{ ref('am0018_fuel_readings') }} as fuel
group by fuel.project_id
