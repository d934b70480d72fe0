-- title: The crediting period ends within each category's remaining lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, category
-- ruling: am0058-lifetime
-- check: lifetime-too-short
-- section: applicability
-- message: The boilers of the category '{category}' had {remaining_years:.2f} years left at the project's start, until
--   {last_day}, but the crediting period ends on {crediting_end}. Shorten the crediting period.
-- whole_years: [years] The whole years of the remaining lifetime
-- last_day: The last day of the remaining lifetime
select
    lives.project_id, lives.category, lives.remaining_years, lives.file, lives.line, projects.crediting_end,
    cast(floor(lives.remaining_years + 1e-9) as integer) as whole_years,
    make_date(year(projects.project_start) + whole_years, month(projects.project_start), 1) + cast(
        projects.project_start - make_date(year(projects.project_start), month(projects.project_start), 1) - 1
            + floor((lives.remaining_years - whole_years) * 365 + 1e-6) as integer
    ) as last_day,
    projects.crediting_end <= last_day as passed
from {{ ref('am0058_lifetimes') }} as lives
join {{ ref('projects') }} as projects using (project_id)
