-- title: There is one crediting period, of at most ten years
-- cite: AM0058 v02, changes for a second and third crediting period
-- grain: project_id
-- check: crediting-period
-- section: applicability
-- message: AM0058 allows one crediting period of at most ten years, but this one {fault}.
-- last_day: The last day of the tenth year
-- fault: What is wrong, and its remedy; nullable
select
    projects.project_id,
    projects.file,
    make_date(year(projects.crediting_start) + 10, month(projects.crediting_start), 1) + cast(
        projects.crediting_start - make_date(year(projects.crediting_start), month(projects.crediting_start), 1) - 1 as integer
    ) as last_day,
    case
        when projects.renewal > 0 then 'is a renewal. It cannot be credited under this methodology'
        when projects.crediting_end > last_day then 'is longer. End it by ' || cast(last_day as varchar)
    end as fault,
    fault is null as passed
from {{ ref('projects') }} as projects
