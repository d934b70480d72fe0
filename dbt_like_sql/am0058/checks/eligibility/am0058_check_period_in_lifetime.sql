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
select
    limits.project_id, limits.basis, limits.last_day, limits.file, limits.line, projects.crediting_end,
    projects.crediting_end <= limits.last_day as passed
from {{ ref('am0058_lifetime_limits') }} as limits
join {{ ref('projects') }} as projects using (project_id)
