-- title: The data years in which a project needs a build margin of its own, without the units built since its registration
-- cite: TOOL07 v01.1, step 4, option 2
-- grain: project_id, data_year
-- ruling: tool07-build-vintage
-- adds_to: build_margin_samples
-- filters: grid, data, units
-- built_until: The last day of the data year that starts in the year of registration
select
    years.project_id,
    data.data_year,
    settings.grid,
    make_date(coalesce(settings.registration_year, year(projects.crediting_start))::integer + 1, grid.first_month::integer, 1)
        - 1 as built_until,
    data.old_before
from {{ ref('project_years') }} as years
join {{ ref('projects') }} as projects on projects.project_id = years.project_id
join {{ ref('settings') }} as settings on settings.project_id = years.project_id
join {{ ref('settings') }} as grid on grid.project_id = settings.grid
join {{ ref('grid_data_years') }} as data on data.project_id = settings.grid and data.start_year = years.year - grid.data_lag
join {{ ref('power_units') }} as units on units.project_id = settings.grid and units.data_year = data.data_year
where projects.renewal = 0 and units.commissioned > built_until and units.commissioned <= data.last_day
group by all
