-- title: The project's grid has margins for each year
-- cite: TOOL07 v01.1, steps 2 and 4
-- grain: project_id, year
-- ruling: tool07-vintage
-- check: grid-year-missing
-- voids: project_grid_margins
-- message: {year} needs the margins of {grid} for the data year {needed}, but {cause}.
-- needed: The data year
-- cause: What is wrong, and the remedy; nullable
select
    years.project_id,
    years.year,
    years.grid,
    coalesce(years.data_year, years.wanted) as needed,
    case
        when years.data_year is null and years.vintage = 'ex_ante'
            then 'its tables have no such year. Add it, or correct ex_ante_year in grid.yaml'
        when years.data_year is null
            then 'its tables have no such year. Add it, or set data_lag in grid.yaml if data are published late'
        when years.vintage = 'ex_ante' and projects.renewal > 0 and years.start_year < year(projects.crediting_start) - 3
            then 'a renewed crediting period needs recent data. Name a grid with a later ex_ante_year'
        else years.lacking
    end as cause,
    named.file,
    named.line,
    cause is null as passed
from {{ ref('project_grid_years') }} as years
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('parameters') }} as named on named.project_id = years.project_id and named.name = 'grid'
