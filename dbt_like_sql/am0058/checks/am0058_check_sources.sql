-- title: Each heat source is of one kind and has its fuel
-- cite: AM0058 v02, project emissions
-- grain: project_id, source
-- check: source-incomplete
-- voids: am0058_project
-- message: The heat source '{source}' {fault}.
-- fault: What is wrong, and its remedy; nullable
select
    sources.project_id, sources.source, sources.file, sources.line,
    case
        when sources.kinds > 1 then 'is both chp and boiler. Correct its kind'
        when count(equipment.source) = 0
            then 'has no rows in the fuel log. Add them with that name as equipment, with 0 where it burnt nothing'
    end as fault,
    fault is null as passed
from {{ ref('am0058_sources') }} as sources
left join {{ ref('am0058_equipment') }} as equipment using (project_id, source)
group by sources.project_id, sources.source, sources.file, sources.line, sources.kinds
