-- title: Each day's boiler fuel
-- cite: AM0018 v03 step 15
-- grain: project_id, day
-- fuels: Rows of the day
-- is_read: Each has a fuel and a quantity
-- energy_gj: [GJ] Fuel energy
-- smallest_gj: [GJ] That of its smallest row
-- is_burnt: Some fuel was burnt, whichever of its rows is right
-- middle_t_gj: [t CO2/GJ] A factor between those of its fuels, to tell the cleaner from the dirtier; nullable
select
    fuel.project_id,
    fuel.day,
    fuel.year,
    count(*) as fuels,
    bool_and(fuel.is_read) as is_read,
    sum(fuel.high_gj) as energy_gj,
    min(fuel.high_gj) as smallest_gj,
    bool_or(fuel.low_gj > 0) as is_burnt,
    sum(fuel.high_gj * (fuel.co2_low_t_gj + fuel.co2_high_t_gj) / 2) / nullif(energy_gj, 0) as middle_t_gj,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('am0018_fuel_readings') }} as fuel
group by fuel.project_id, fuel.day, fuel.year
