-- title: How many heat sources there are
-- cite: AM0058 v02, project boundary
-- grain: project_id
-- sources: Heat sources
-- chp_units: Cogeneration units among them
-- only_source: The name that a blank equipment stands for, where there is one source; nullable
-- has_plant: The project does not declare `generation: none`
select
    logs.project_id,
    count(sources.source) as sources,
    count(sources.source) filter (where sources.kind = 'chp') as chp_units,
    case when count(sources.source) = 1 then min(sources.source) end as only_source,
    logs.state <> 'none' as has_plant
from {{ ref('log_tables') }} as logs
left join {{ ref('am0058_sources') }} as sources using (project_id)
where logs.table_name = 'generation'
group by logs.project_id, logs.state
