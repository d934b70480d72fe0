-- title: Each boiler's day; of rows that disagree, the values that credit less
-- cite: AM0018 v03 steps 13 and 14
-- grain: project_id, time, boiler
-- boiler: ; nullable
-- net_kj_kg: E_s,d [kJ/kg] Net enthalpy; nullable; quiet
-- efficiency: η_b [fraction] Efficiency measured; nullable; quiet
-- weight: ; nullable
-- lacking: What it lacks; nullable; quiet
select
    states.project_id, states.time, states.boiler, states.day, states.year, states.boiler_count,
    case when directions.is_worse then max(states.net_kj_kg) else min(states.net_kj_kg) end as net_kj_kg,
    case when directions.is_worse then min(states.efficiency) else max(states.efficiency) end as efficiency,
    min(states.weight) as weight,
    case when max(states.weight) > weight then 'one figure for the steam raised' else min(states.lacking) end as lacking,
    min(states.file) as file,
    min(states.line) as line
from {{ ref('am0018_boiler_states') }} as states
left join {{ ref('am0018_day_directions') }} as directions using (project_id, day)
group by states.project_id, states.time, states.boiler, states.day, states.year, states.boiler_count, directions.is_worse
