-- title: The fuel energy of the days that log the usual fuels
-- cite: AM0018 v03 step 15
-- grain: project_id, year
-- ruling: am0018-boiler-gap
-- mean_fuels: The mean number of rows in a day
-- lowest_gj: [GJ] The least energy of such a day that burnt any; nullable
-- made_up_gj: [GJ] More than any such day would show if it lost a row, by half of the smallest; nullable
select
    days.project_id,
    days.year,
    habits.mean_fuels,
    min(days.energy_gj) filter (where habits.mean_fuels - days.fuels < 0.5 and days.is_read and days.is_burnt) as lowest_gj,
    max(days.energy_gj - days.smallest_gj / 2) filter (where habits.mean_fuels - days.fuels < 0.5) as made_up_gj
from {{ ref('am0018_fuel_days') }} as days
join {{ ref('am0018_fuel_habits') }} as habits using (project_id)
group by days.project_id, days.year, habits.mean_fuels
