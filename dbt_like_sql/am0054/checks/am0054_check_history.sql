-- title: The boiler burnt residual oil in each of the five years before the project
-- cite: AM0054 v01, applicability
-- grain: project_id, history_year
-- check: history-too-short
-- section: applicability
-- message: fuel_history has no residual oil for {history_year}, but the boiler needs an operating history of five years
--   before the project's. Add the row, or correct project_start.
select
    projects.project_id,
    calendar.year as history_year,
    history.energy_gj is not null as passed
from {{ ref('projects') }} as projects
join {{ ref('calendar') }} as calendar on year(projects.project_start) - calendar.year between 1 and 5
left join {{ ref('am0054_history') }} as history
    on history.project_id = projects.project_id and history.year = calendar.year
