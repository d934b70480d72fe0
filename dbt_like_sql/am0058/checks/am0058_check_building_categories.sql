-- title: Each row of buildings belongs to a category
-- cite: AM0058 v02, baseline step 1
-- grain: project_id, year, substation, category
-- filters: years
-- check: category-unknown
-- voids: am0058_room_heat
-- message: buildings has the category '{category}' at sub-station '{substation}' in {year}, but categories does not. Add
--   it there, or correct the name.
-- subject: {category} of {substation}
select
    buildings.project_id, buildings.year, buildings.substation, buildings.category, buildings.file, buildings.line,
    categories.category is not null as passed
from {{ ref('buildings') }} as buildings
join {{ ref('project_years') }} as years using (project_id, year)
left join {{ ref('categories') }} as categories using (project_id, substation, category)
