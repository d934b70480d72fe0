-- title: The grid's own build margins, which take every unit built by the end of the data year
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- adds_to: build_margin_samples
select years.project_id, years.data_year, years.project_id as grid, years.last_day as built_until, years.old_before
from {{ ref('grid_data_years') }} as years
