-- title: The day on which each category's boilers would have been replaced
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, basis
-- ruling: am0058-lifetime
-- adds_to: am0058_lifetime_limits
-- basis: What sets this limit
-- whole_years: [years] The whole years of the remaining lifetime
-- last_day: The last day of the remaining lifetime
select
    lives.project_id, lives.category, lives.file, lives.line,
    'the ages in the category ' || lives.category as basis,
    cast(floor(lives.remaining_years + 1e-9) as integer) as whole_years,
    make_date(year(projects.project_start) + whole_years, month(projects.project_start), 1) + cast(
        projects.project_start - make_date(year(projects.project_start), month(projects.project_start), 1) - 1
            + floor((lives.remaining_years - whole_years) * 365 + 1e-6) as integer
    ) as last_day
from {{ ref('am0058_lifetimes') }} as lives
join {{ ref('projects') }} as projects using (project_id)
