-- title: The days without a row of a cleaner fuel could have done without it
-- cite: Conservation of energy
-- grain: project_id, year, fuel
-- ruling: am0018-boiler-gap
-- filters: fuels
-- check: boiler-fuel-lost
-- section: quality
-- note: Shifts and fuel are read at different hours, so a few such days prove nothing.
-- message: On {short_days} of {compared_days} days of {year}, boiler_fuel has no row of '{fuel}' and too little other fuel for the
--   process's steam. Leaving out a cleaner fuel raises the credit. Add its rows, with 0 where it was not burnt.
-- compared_days: [d] Days compared
-- short_days: [d] Those with dirtier fuel only, and less of it than their steam took
select
    days.project_id, days.year, fuels.fuel, min(days.file) as file,
    count(distinct days.day) as compared_days,
    count(*) filter (
        where logged.day is null
            and days.steam_gj > days.fuel_gj * (1 + 1e-9)
            and coalesce(fuels.co2_low_t_gj < mix.co2_low_t_gj, false)
    ) as short_days,
    short_days * 10 <= compared_days or short_days = 1 as passed
from {{ ref('am0018_day_balances') }} as days
join {{ ref('am0018_fuel_mix') }} as mix using (project_id, day)
join {{ ref('fuel_factors') }} as fuels on fuels.project_id = days.project_id and fuels.year = days.year and fuels.unit = 'GJ'
left join {{ ref('am0018_fuel_readings') }} as logged
    on logged.project_id = days.project_id and logged.day = days.day and logged.fuel = fuels.fuel
group by days.project_id, days.year, fuels.fuel
