-- title: The heat sources
-- cite: AM0058 v02, project boundary
-- grain: project_id, source
-- kinds: How many kinds its rows give
select
    heat.project_id, heat.source, min(heat.kind) as kind, count(distinct heat.kind) as kinds,
    min(heat.file) as file, min(heat.line) as line
from {{ ref('heat_sources') }} as heat
group by all
