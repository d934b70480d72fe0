-- title: Each category has its floor area in each year in which its sub-station supplies heat
-- cite: AM0058 v02, baseline step 1
-- grain: project_id, year, substation, category
-- filters: categories
-- check: building-row-missing
-- voids: am0058_room_heat
-- message: buildings has no row for the category '{category}' of sub-station '{substation}' in {year}, so its heat would
--   go to the other categories. Add the row, with an area of 0 if nothing was connected.
-- subject: {category} of {substation}
select
    metered.project_id, metered.year, metered.substation, categories.category, categories.file, categories.line,
    buildings.category is not null as passed
from {{ ref('am0058_metered_heat') }} as metered
join {{ ref('categories') }} as categories using (project_id, substation)
left join {{ ref('buildings') }} as buildings using (project_id, year, substation, category)
where metered.metered_gj > 0
