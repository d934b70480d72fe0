-- title: Whether each category of the assessment is named after one in the table categories
-- cite: AM0058 v02, identification of the baseline scenario
-- grain: project_id, assessed_category
-- assessed_category: Its name in assessment.yaml
-- is_named: The table has a category of that name
select assessed.project_id, assessed.category as assessed_category, assessed.building_type, count(given.category) > 0 as is_named
from {{ ref('assessed_baselines') }} as assessed
left join {{ ref('categories') }} as given on given.project_id = assessed.project_id and lower(given.category) = lower(assessed.category)
group by assessed.project_id, assessed.category, assessed.building_type
