-- title: The entries of the assessment that cover each category that earns
-- cite: AM0058 v02, identification of the baseline scenario
-- grain: project_id, substation, category, assessed_category
-- ruling: am0058-assessed-categories
-- filters: assessed
-- assessed_category: The entry's name, or blank if there is none
select
    given.project_id, given.substation, given.category, given.file, given.line,
    coalesce(named.assessed_category, unnamed.assessed_category, '') as assessed_category
from {{ ref('am0058_categories') }} as given
join {{ ref('am0058_assessed_names') }} as assessed using (project_id)
left join {{ ref('am0058_assessed_names') }} as named
    on named.project_id = given.project_id and lower(named.assessed_category) = lower(given.category)
left join {{ ref('am0058_assessed_names') }} as unnamed
    on unnamed.project_id = given.project_id and named.assessed_category is null and not unnamed.is_named
    and unnamed.building_type = given.building_type
where given.is_boiler_house
group by all
