-- title: An efficiency from historical fuel has its three years
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, substation, category, historical_year
-- ruling: am0058-efficiency
-- filters: calendar
-- check: boiler-history-missing
-- voids: am0058_heat_factors
-- message: boiler_history has no row for '{category}' of sub-station '{substation}' in {historical_year}, which may have
--   been its most efficient year. Add it, or give the efficiency in another way.
-- subject: {category} of {substation} in {historical_year}
select
    categories.project_id, categories.substation, categories.category, categories.file, categories.line,
    calendar.year as historical_year,
    history.year is not null as passed
from {{ ref('categories') }} as categories
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('calendar') }} as calendar on calendar.year between year(projects.project_start) - 3 and year(projects.project_start) - 1
left join {{ ref('boiler_history') }} as history
    on history.project_id = categories.project_id
    and history.substation = categories.substation
    and history.category = categories.category
    and history.year = calendar.year
where categories.efficiency_source = 'historical_fuel'
