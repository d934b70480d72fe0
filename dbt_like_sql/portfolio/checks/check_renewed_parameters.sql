-- title: A renewed crediting period uses newly determined parameters
-- cite: The methodology's changes for a renewed crediting period
-- grain: project_id, name, item
-- ruling: renewal
-- check: parameter-not-renewed
-- section: applicability
-- message: The crediting period is renewed, so {name} must be determined again ({citation}). Give the new value with
--   `determined: YYYY-MM-DD`, no more than a year before {crediting_start}.
-- subject: {name}
select
    parameters.project_id,
    parameters.name,
    parameters.item,
    parameters.citation,
    parameters.file,
    parameters.line,
    projects.crediting_start,
    coalesce(projects.crediting_start - parameters.determined <= 366, false) as passed
from {{ ref('parameters') }} as parameters
join {{ ref('projects') }} as projects using (project_id)
where projects.renewal > 0
    and parameters.must_renew
    and not parameters.is_default
    and coalesce(parameters.valid_until >= projects.crediting_start, true)
