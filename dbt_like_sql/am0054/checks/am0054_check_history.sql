-- title: The boiler has an operating history of five years
-- cite: AM0054 v01, applicability
-- grain: project_id, history_year
-- ruling: am0054-idle-year
-- check: history-too-short
-- section: applicability
-- message: fuel_history has no residual oil for {history_year}, but the boiler needs an operating history of five years
--   before the project's. Add the row, with 0 if it stood still after an earlier year of use, or correct project_start.
select
    projects.project_id,
    calendar.year as history_year,
    history.energy_gj is not null
        or (coalesce(max(logged.quantity) filter (where logged.year = calendar.year) = 0, false)
            and count(*) filter (where logged.year < calendar.year and logged.quantity > 0) > 0) as passed
from {{ ref('projects') }} as projects
join {{ ref('calendar') }} as calendar on year(projects.project_start) - calendar.year between 1 and 5
left join {{ ref('am0054_history') }} as history
    on history.project_id = projects.project_id and history.year = calendar.year
left join {{ ref('fuel_history') }} as logged on logged.project_id = projects.project_id and logged.year <= calendar.year
group by projects.project_id, calendar.year, history.energy_gj
