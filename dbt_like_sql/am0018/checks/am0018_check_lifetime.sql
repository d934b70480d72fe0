-- title: The replaced equipment could have run through the year
-- cite: AM0018 v03, lifetime of the project activity
-- grain: project_id, year
-- ruling: am0018-lifetime
-- check: lifetime-ended
-- severity: warning
-- section: applicability
-- message: The replaced equipment's lifetime ended on {remaining_lifetime_until}, so later days of {year} earn nothing while
--   project emissions still count. End the crediting period on that day.
select
    years.project_id, years.year, settings.remaining_lifetime_until, projects.file,
    years.last_day <= settings.remaining_lifetime_until as passed
from {{ ref('project_years') }} as years
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('projects') }} as projects using (project_id)
where settings.remaining_lifetime_until is not null
