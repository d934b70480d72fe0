-- title: The sample of units that gives each project year its build margin
-- cite: TOOL07 v01.1, step 4, options 1 and 2
-- grain: project_id, year
-- ruling: tool07-build-vintage
-- sample_of: The project where it has a sample of its own, and otherwise the grid
-- fixed_year: In a renewed period, the year in which the data year of its build margin starts; nullable
-- sample_year: The sample's data year; nullable
-- setting: The parameter that decides it
-- is_stated: The project states that parameter
select
    years.project_id,
    years.year,
    years.grid,
    coalesce(own.project_id, years.grid) as sample_of,
    case
        when projects.renewal > 0 then coalesce(settings.build_margin_year, year(projects.crediting_start) - grid.data_lag)
    end as fixed_year,
    case when fixed_year is null then years.data_year else fixed.data_year end as sample_year,
    case when projects.renewal > 0 then 'build_margin_year' else 'registration_year' end as setting,
    case when projects.renewal > 0 then settings.build_margin_year else settings.registration_year end is not null as is_stated
from {{ ref('project_grid_years') }} as years
join {{ ref('projects') }} as projects on projects.project_id = years.project_id
join {{ ref('settings') }} as settings on settings.project_id = years.project_id
join {{ ref('settings') }} as grid on grid.project_id = years.grid
left join {{ ref('project_own_samples') }} as own on own.project_id = years.project_id and own.data_year = years.data_year
left join {{ ref('grid_data_years') }} as fixed
    on fixed.project_id = years.grid
    and fixed.start_year = coalesce(settings.build_margin_year, year(projects.crediting_start) - grid.data_lag)
where years.data_year is not null and years.lacking is null
