-- title: The least fuel energy of a day that logs the usual fuels
-- cite: AM0018 v03 eq. 15
-- grain: project_id, year
-- mean_fuels: The mean number of rows in a day
-- lowest_gj: [GJ] The least energy of such a day that burnt any; ruling am0018-boiler-gap; nullable
select
    days.project_id,
    days.year,
    habits.mean_fuels,
    min(days.energy_gj) filter (where habits.mean_fuels - days.fuels < 0.5 and days.is_read and days.energy_gj > 0) as lowest_gj
from {{ ref('am0018_fuel_days') }} as days
join {{ ref('am0018_fuel_habits') }} as habits using (project_id)
group by days.project_id, days.year, habits.mean_fuels
