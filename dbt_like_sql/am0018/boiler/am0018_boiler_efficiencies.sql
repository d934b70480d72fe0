-- title: The efficiency that counts for each boiler that raised steam
-- cite: AM0018 v03, monitoring of η_b
-- grain: project_id, time, boiler
-- note: The only boiler needs no name, so it takes the whole load of its day.
-- boiler: ; nullable
-- heat: weight × E_s [MJ] Net heat in its steam, for weighting; nullable
-- baseline_efficiency: η_BL,j [fraction] Its baseline efficiency, unless its load is incomplete; nullable; quiet
-- efficiency: η_b,j [fraction] The higher of its baseline's and its own; ruling am0018-several-boilers; nullable
select
    readings.project_id, readings.time, readings.boiler, readings.day, readings.year,
    readings.weight * readings.net_kj_kg as heat,
    case
        when constant.efficiency is not null then constant.efficiency
        when readings.boiler_count = 1 then whole.efficiency
        when own.hours >= 24 * (1 - 1e-9) then own.efficiency
    end as baseline_efficiency,
    case
        when baseline_efficiency is not null and readings.efficiency is not null
            then greatest(baseline_efficiency, readings.efficiency)
    end as efficiency
from {{ ref('am0018_boiler_readings') }} as readings
join {{ ref('periods') }} as periods
    on periods.project_id = readings.project_id and readings.day between periods.period_start and periods.period_end
left join {{ ref('am0018_constant_efficiency') }} as constant
    on constant.project_id = readings.project_id and constant.period_start = periods.period_start
left join {{ ref('am0018_load_days') }} as whole on whole.project_id = readings.project_id and whole.day = readings.day
left join {{ ref('am0018_boiler_loads') }} as own
    on own.project_id = readings.project_id and own.day = readings.day and own.boiler = readings.boiler
where readings.weight > 0
