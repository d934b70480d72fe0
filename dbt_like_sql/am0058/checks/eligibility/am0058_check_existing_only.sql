-- title: Without cogeneration, only existing buildings are within the boundary
-- cite: AM0058 v02, applicability (ii)
-- grain: project_id, substation, category
-- check: new-buildings-without-chp
-- section: applicability
-- message: The category '{category}' of sub-station '{substation}' has new buildings, which a project with heat-only boilers
--   alone may not include. Give it a co2_factor of 0, so that it takes its share of the heat and claims nothing.
-- subject: {category} of {substation}
select
    categories.project_id, categories.substation, categories.category, categories.file, categories.line,
    categories.building_type = 'existing' or not categories.is_boiler_house as passed
from {{ ref('am0058_categories') }} as categories
join {{ ref('am0058_source_counts') }} as counts using (project_id)
where not counts.has_plant
