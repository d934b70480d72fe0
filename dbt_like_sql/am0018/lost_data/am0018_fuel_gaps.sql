-- title: Whether each day's boiler fuel is complete
-- cite: AM0018 v03 step 15
-- grain: project_id, day
-- ruling: am0018-boiler-gap
-- note: Without its cleaner fuel, a day would take the factor of the dirtier one and earn more.
-- shortfall: Fuels fewer than on the mean day
-- credits_least: No other fuel could have lowered the credit
-- lacking: What the day lacks; nullable
select
    days.project_id,
    days.day,
    days.year,
    floors.mean_fuels - days.fuels as shortfall,
    coalesce(
        case
            when plant.by_batch then false
            when directions.is_worse then mix.co2_high_t_gj >= ranges.dirtiest_t_gj * (1 - 1e-9)
            else mix.co2_low_t_gj <= ranges.cleanest_t_gj * (1 + 1e-9) and not settings.uses_additional_steam
        end,
        false
    ) as credits_least,
    case
        when not days.is_read then 'a fuel and a quantity in each row'
        when not days.is_burnt then 'a quantity above zero'
        when shortfall < 0.5 or credits_least then null
        when coalesce(days.energy_gj < floors.lowest_gj or (shortfall >= 0.9 and days.energy_gj <= floors.made_up_gj), true)
            then 'a fuel that other days have (write 0 if it was not burnt)'
    end as lacking,
    days.file,
    days.line
from {{ ref('am0018_fuel_days') }} as days
join {{ ref('am0018_fuel_floors') }} as floors using (project_id, year)
join {{ ref('am0018_fuel_mix') }} as mix using (project_id, day)
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('am0018_fuel_ranges') }} as ranges on ranges.project_id = days.project_id and ranges.year = days.year
left join {{ ref('am0018_day_directions') }} as directions using (project_id, day)
