-- title: Each day's net enthalpy and measured efficiency, over all boilers
-- cite: AM0018 v03 eq. 13
-- grain: project_id, day
-- ruling: am0018-several-boilers
-- boilers: Rows of the day
-- fault: What the day lacks; nullable
-- heat: Σ weight × E_s [MJ] Net heat in the steam, for weighting
-- net_kj_kg: E_s,d [kJ/kg] Net enthalpy; ruling am0018-enthalpy; nullable
-- efficiency: η_b [fraction] Efficiency measured; nullable
select
    states.project_id,
    states.day,
    states.year,
    states.boiler_count,
    count(*) as boilers,
    case
        when count(distinct states.boiler) <> states.boiler_count then 'one row for each of boiler_count boilers'
        when count(states.fault) > 0 then min(states.fault)
        when bool_or(states.weight > 0 and states.total_kj_kg is null) then 'a pressure and temperature that are those of steam'
        when bool_and(states.weight = 0) then 'a boiler that raised steam'
    end as fault,
    sum(coalesce(states.weight * (states.total_kj_kg - states.feedwater_kj_kg), 0)) as heat,
    case when fault is null then heat / sum(coalesce(states.weight, 0)) end as net_kj_kg,
    case when fault is null
        then heat / sum(coalesce(states.weight * (states.total_kj_kg - states.feedwater_kj_kg) / states.efficiency, 0))
    end as efficiency,
    min(states.file) as file,
    min(states.line) as line
from {{ ref('am0018_boiler_states') }} as states
group by states.project_id, states.day, states.year, states.boiler_count
