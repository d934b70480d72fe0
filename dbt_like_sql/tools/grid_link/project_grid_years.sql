-- title: The grid's data year that each project year takes
-- cite: TOOL07 v01.1, steps 2 and 4
-- grain: project_id, year
-- ruling: tool07-vintage
-- filters: grid
-- wanted: The data year as the grid's settings ask for it
-- data_year: ; nullable
-- start_year: ; nullable
-- lacking: ; nullable
-- unchecked_years: ; nullable
select
    years.project_id,
    years.year,
    settings.grid,
    grid.vintage,
    coalesce(grid.ex_ante_year, (years.year - grid.data_lag)::varchar) as wanted,
    usable.data_year,
    usable.start_year,
    usable.lacking,
    usable.unchecked_years
from {{ ref('project_years') }} as years
join {{ ref('settings') }} as settings on settings.project_id = years.project_id
join {{ ref('settings') }} as grid on grid.project_id = settings.grid
left join {{ ref('grid_usable_years') }} as usable
    on usable.project_id = settings.grid
    and (usable.data_year = grid.ex_ante_year or usable.start_year = years.year - grid.data_lag)
where settings.grid is not null
