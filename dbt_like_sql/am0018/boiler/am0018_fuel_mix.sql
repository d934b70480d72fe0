-- title: The CO2 factor of each day's fuel mix
-- cite: AM0018 v03 step 15
-- grain: project_id, day
-- ruling: fuel-mix, default-bounds
-- note: Where a fuel's energy has two bounds, the low factor gives the cleaner fuels their larger share.
-- co2_low_t_gj: Σ CEF_fuel × H_fuel,d [t CO2/GJ] CO2 factor of the mix, for a day that saves steam; nullable
-- co2_high_t_gj: Σ CEF_fuel × H_fuel,d [t CO2/GJ] CO2 factor of the mix, for a day that saves no steam; nullable
select
    fuel.project_id,
    fuel.day,
    fuel.year,
    sum(fuel.co2_low_t_gj * case when fuel.co2_low_t_gj < days.middle_t_gj then fuel.high_gj else fuel.low_gj end)
        / nullif(sum(case when fuel.co2_low_t_gj < days.middle_t_gj then fuel.high_gj else fuel.low_gj end), 0)
        as co2_low_t_gj,
    sum(fuel.co2_high_t_gj * case when fuel.co2_high_t_gj > days.middle_t_gj then fuel.high_gj else fuel.low_gj end)
        / nullif(sum(case when fuel.co2_high_t_gj > days.middle_t_gj then fuel.high_gj else fuel.low_gj end), 0)
        as co2_high_t_gj
from {{ ref('am0018_fuel_readings') }} as fuel
join {{ ref('am0018_fuel_days') }} as days using (project_id, day)
group by fuel.project_id, fuel.day, fuel.year
