-- title: The crediting period ends within the stated remaining lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id
-- ruling: am0058-lifetime
-- check: lifetime-too-short
-- section: applicability
-- message: The replaced boilers' lifetime ends on {remaining_lifetime_until}, but the crediting period ends on
--   {crediting_end}. Shorten the crediting period.
select
    settings.project_id, settings.remaining_lifetime_until, projects.crediting_end, projects.file,
    projects.crediting_end <= settings.remaining_lifetime_until as passed
from {{ ref('settings') }} as settings
join {{ ref('projects') }} as projects using (project_id)
where settings.remaining_lifetime_until is not null
