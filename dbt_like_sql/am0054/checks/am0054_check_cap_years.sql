-- title: cap_years names three different years among the five before the project
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id
-- check: bad-cap-years
-- voids: am0054_cap_years
-- message: cap_years must be three different years from {first_year} to {last_year}. Correct it, or remove it to take the
--   three highest.
-- first_year: The first of the five years
-- last_year: The last of the five years
select
    named.project_id,
    year(min(projects.project_start)) - 5 as first_year,
    first_year + 4 as last_year,
    min(named.file) as file,
    min(named.line) as line,
    count(*) = 3 and count(distinct named.value) = 3
        and min(named.value) >= first_year and max(named.value) <= last_year as passed
from {{ ref('parameters') }} as named
join {{ ref('projects') }} as projects using (project_id)
where named.name = 'cap_years'
group by named.project_id
