-- title: The source that each equipment of the fuel log stands for
-- cite: AM0058 v02, project emissions
-- grain: project_id, equipment
-- source: Its name in heat_sources
select
    fuel.project_id,
    fuel.equipment,
    coalesce(nullif(fuel.equipment, ''), counts.only_source, '') as source,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('fuel') }} as fuel
join {{ ref('am0058_source_counts') }} as counts using (project_id)
group by fuel.project_id, fuel.equipment, counts.only_source
