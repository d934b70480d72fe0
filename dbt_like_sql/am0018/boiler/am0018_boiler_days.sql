-- title: Each day's net enthalpy and measured efficiency, over all boilers
-- cite: AM0018 v03 step 13
-- grain: project_id, day
-- ruling: am0018-several-boilers
-- note: The figures of a day that lacks something are not used.
-- boilers: Rows of the day
-- lacking: What the day lacks; nullable
-- heat: Σ weight × E_s [MJ] Net heat in the steam, for weighting
-- fuel: Σ weight × E_s / η_b [MJ] The fuel that it took, for weighting
-- net_kj_kg: E_s,d [kJ/kg] Net enthalpy; nullable
-- efficiency: η_b [fraction] Efficiency measured; nullable
select
    readings.project_id,
    readings.day,
    readings.year,
    readings.boiler_count,
    count(*) as boilers,
    case
        when count(distinct readings.boiler) <> readings.boiler_count then 'one row for each of boiler_count boilers'
        when bool_and(coalesce(readings.weight, 1) = 0) then 'a boiler that raised steam'
        else min(readings.lacking)
    end as lacking,
    sum(coalesce(readings.weight * readings.net_kj_kg, 0)) as heat,
    sum(coalesce(readings.weight * readings.net_kj_kg / readings.efficiency, 0)) as fuel,
    heat / nullif(sum(coalesce(readings.weight, 0)), 0) as net_kj_kg,
    heat / nullif(fuel, 0) as efficiency,
    min(readings.file) as file,
    min(readings.line) as line
from {{ ref('am0018_boiler_readings') }} as readings
group by readings.project_id, readings.day, readings.year, readings.boiler_count
