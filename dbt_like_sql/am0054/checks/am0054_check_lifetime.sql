-- title: The boiler outlasts the crediting period
-- cite: AM0054 v01, applicability
-- grain: project_id
-- check: lifetime-too-short
-- section: applicability
-- message: The boiler's lifetime ends on {remaining_lifetime_until}, but it must be longer than the crediting period, which
--   ends on {crediting_end}. Shorten the crediting period.
select
    settings.project_id,
    settings.remaining_lifetime_until,
    projects.crediting_end,
    projects.file,
    settings.remaining_lifetime_until > projects.crediting_end as passed
from {{ ref('settings') }} as settings
join {{ ref('projects') }} as projects using (project_id)
where settings.remaining_lifetime_until is not null
