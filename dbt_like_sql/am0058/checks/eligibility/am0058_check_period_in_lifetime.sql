-- title: The crediting period ends within the replaced boilers' remaining lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, basis
-- ruling: am0058-lifetime
-- check: lifetime-too-short
-- severity: warning
-- section: applicability
-- message: By {basis}, the replaced boilers' lifetime ends on {last_day}, but the crediting period ends on
--   {crediting_end}. Shorten it: a year with later days is withheld.
-- subject: {basis}
-- basis: What sets the limit
-- last_day: ; nullable
-- shown: A lifetime is stated, or follows from the boilers' ages
select
    projects.project_id, coalesce(limits.basis, '') as basis, limits.last_day, limits.file, limits.line, projects.crediting_end,
    limits.last_day is not null as shown,
    coalesce(projects.crediting_end <= limits.last_day, true) as passed
from {{ ref('projects') }} as projects
left join {{ ref('am0058_lifetime_limits') }} as limits using (project_id)
