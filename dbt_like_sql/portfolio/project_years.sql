-- title: The calendar years that the monitored span touches
-- cite: heatledger, monitored span
-- grain: project_id, year
-- filters: calendar
-- first_day: The year's first monitored day
-- last_day: The year's last monitored day
-- days: [d] Days monitored
-- year_share: [fraction] The monitored share of the year, by which annual caps are scaled; ruling partial-year
select
    projects.project_id,
    projects.methodology,
    calendar.year,
    greatest(projects.span_start, make_date(calendar.year, 1, 1)) as first_day,
    least(projects.span_end, make_date(calendar.year, 12, 31)) as last_day,
    last_day - first_day + 1 as days,
    days / (make_date(calendar.year + 1, 1, 1) - make_date(calendar.year, 1, 1)) as year_share
from {{ ref('projects') }} as projects
join {{ ref('calendar') }} as calendar on calendar.year between year(projects.span_start) and year(projects.span_end)
