-- title: Whether each day's boiler fuel is complete
-- cite: AM0018 v03 eq. 15
-- grain: project_id, day
-- ruling: am0018-boiler-gap
-- note: Without its cleaner fuel, a day would take the factor of the dirtier one and earn more.
-- shortfall: Fuels fewer than on the mean day
-- lacking: What the day lacks; nullable
select
    days.project_id,
    days.day,
    days.year,
    floors.mean_fuels - days.fuels as shortfall,
    case
        when not days.is_read then 'a fuel and a quantity in each row'
        when days.energy_gj = 0 then 'a quantity above zero'
        when shortfall >= 0.9 or (shortfall >= 0.5 and coalesce(days.energy_gj < floors.lowest_gj, true))
            then 'a fuel that other days have (write 0 if it was not burnt)'
    end as lacking,
    days.file,
    days.line
from {{ ref('am0018_fuel_days') }} as days
join {{ ref('am0018_fuel_floors') }} as floors using (project_id, year)
