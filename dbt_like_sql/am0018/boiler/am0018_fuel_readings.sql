-- title: Each boiler fuel's energy; of rows that disagree, the least and the most
-- cite: AM0018 v03 step 15
-- grain: project_id, time, boiler, fuel
-- note: The rows of an irregular log add up instead.
-- boiler: ; nullable
-- fuel: ; nullable
-- is_read: It has a fuel and a quantity; quiet
-- low_gj: [GJ] The least energy that it may have had; quiet
-- high_gj: [GJ] The most energy that it may have had; quiet
-- co2_low_t_gj: CEF_fuel [t CO2/GJ] CO2 factor for a day that saves steam; quiet
-- co2_high_t_gj: CEF_fuel [t CO2/GJ] CO2 factor for a day that does not; quiet
select
    fuel.project_id, fuel.time, fuel.boiler, fuel.fuel, fuel.day, fuel.year,
    bool_and(fuel.is_read) as is_read,
    case when logs.interval_hours is null then sum(fuel.low_gj) else min(fuel.low_gj) end as low_gj,
    case when logs.interval_hours is null then sum(fuel.high_gj) else max(fuel.high_gj) end as high_gj,
    max(fuel.co2_low_t_gj) as co2_low_t_gj,
    max(fuel.co2_high_t_gj) as co2_high_t_gj,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('am0018_fuel_rows') }} as fuel
join {{ ref('log_tables') }} as logs on logs.project_id = fuel.project_id and logs.table_name = 'boiler_fuel'
group by fuel.project_id, fuel.time, fuel.boiler, fuel.fuel, fuel.day, fuel.year, logs.interval_hours
