-- title: The grid's data that the project takes are held against their publisher's totals
-- cite: TOOL07 v01.1, steps 2 and 4
-- grain: project_id
-- check: grid-totals-missing
-- severity: warning
-- message: {grid} has no row in grid_totals for a data year on which {first_year} rests, so a lost unit would change the
--   factor unnoticed. Add the publisher's totals for each data year.
-- first_year: The first year that rests on such data; nullable
select
    years.project_id,
    years.grid,
    min(years.year) filter (where years.unchecked_years > 0) as first_year,
    first_year is null as passed
from {{ ref('project_grid_years') }} as years
group by years.project_id, years.grid
