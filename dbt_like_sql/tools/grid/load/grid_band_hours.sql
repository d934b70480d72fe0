-- title: The hours of the other bands in which must-run plants are on the margin
-- cite: TOOL07 v01.1, step 3 (b) iv
-- grain: project_id, data_year, band, load_mw
-- adds_to: grid_marginal_hours
-- hours: The band's hours, if it is below the line
select
    bands.project_id,
    bands.data_year,
    bands.band,
    bands.highest_mw as load_mw,
    case when bands.is_below then bands.hours else 0 end as hours
from {{ ref('grid_load_areas') }} as bands
where not bands.is_crossed
