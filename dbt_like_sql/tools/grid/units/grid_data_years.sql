-- title: When each data year ends
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- ruling: tool07-ties
-- last_day: Its last day
-- old_before: A unit commissioned before this day is over ten years old
select
    labels.project_id,
    labels.data_year,
    labels.start_year,
    make_date(labels.start_year + 1, settings.first_month::integer, 1) - 1 as last_day,
    make_date(labels.start_year - 9, settings.first_month::integer, 1) - 1 as old_before
from {{ ref('grid_labels') }} as labels
join {{ ref('settings') }} as settings using (project_id)
