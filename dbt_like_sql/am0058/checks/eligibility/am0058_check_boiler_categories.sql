-- title: Each replaced boiler belongs to a category of existing buildings
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, substation, category
-- check: boiler-category-unknown
-- message: replaced_boilers has the category '{category}' at sub-station '{substation}', but categories has no existing
--   buildings of that name there. Correct the name or the building_type.
-- subject: {category} of {substation}
select
    boilers.project_id, boilers.substation, boilers.category, boilers.file, boilers.line,
    coalesce(categories.building_type = 'existing', false) as passed
from {{ ref('am0058_boiler_ages') }} as boilers
left join {{ ref('categories') }} as categories using (project_id, substation, category)
