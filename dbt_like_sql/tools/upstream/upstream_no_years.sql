-- title: No years, so that the collection has a member
-- cite: VM0002 eq. 27
-- grain: project_id, year
-- adds_to: upstream_years
-- grid_ch4_t: [t CH4] None
select years.project_id, years.year, 0.0 as grid_ch4_t from {{ ref('project_years') }} as years where false
