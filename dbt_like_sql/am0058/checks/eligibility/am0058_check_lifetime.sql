-- title: Each monitored year lies within the replaced boilers' remaining lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, year, basis
-- ruling: am0058-lifetime
-- check: lifetime-ended
-- section: applicability
-- message: By {basis}, the replaced boilers' lifetime ends on {last_day}, and {year} has later days, which cannot be
--   credited. End the crediting period by that day.
-- subject: {basis}
select
    limits.project_id, years.year, limits.basis, limits.last_day, limits.file, limits.line,
    years.last_day <= limits.last_day as passed
from {{ ref('am0058_lifetime_limits') }} as limits
join {{ ref('project_years') }} as years using (project_id)
