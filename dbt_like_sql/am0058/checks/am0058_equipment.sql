-- title: The source that each equipment of the fuel log stands for
-- cite: AM0058 v02, project emissions
-- grain: project_id, equipment
-- note: With no cogenerated heat logged at all, new buildings cannot count, so unlisted equipment is safely the plant's.
-- source: Its name in heat_sources
-- kind: chp or boiler; nullable
select
    fuel.project_id,
    fuel.equipment,
    coalesce(sources.source, fuel.equipment) as source,
    coalesce(sources.kind, case when counts.has_plant and counts.chp_units = 0 then 'chp' end) as kind,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('fuel') }} as fuel
join {{ ref('am0058_source_counts') }} as counts using (project_id)
left join {{ ref('am0058_sources') }} as sources
    on sources.project_id = fuel.project_id and sources.source = coalesce(nullif(fuel.equipment, ''), counts.only_source)
group by fuel.project_id, fuel.equipment, sources.source, sources.kind, counts.has_plant, counts.chp_units
