-- title: The generation cap rests on three years
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id, historical_year
-- filters: calendar
-- check: generation-history-short
-- severity: warning
-- message: generation_history has no row for {historical_year}, which counts as zero. Add it if it exists.
select plant.project_id, calendar.year as historical_year, history.year is not null as passed
from {{ ref('am0058_plant') }} as plant
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('calendar') }} as calendar on calendar.year between year(projects.project_start) - 3 and year(projects.project_start) - 1
left join {{ ref('generation_history') }} as history on history.project_id = plant.project_id and history.year = calendar.year
