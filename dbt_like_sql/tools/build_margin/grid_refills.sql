-- title: Whether the sample must be refilled
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- is_refilled: The first choice holds a unit over ten years old; ruling tool07-build-margin
select days.project_id, days.data_year, bool_or(days.is_chosen and days.is_old) as is_refilled
from {{ ref('grid_first_choices') }} as days
group by all
