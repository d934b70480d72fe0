-- title: The year that fixes the build margin is stated where it matters
-- cite: TOOL07 v01.1, step 4, options 1 and 2
-- grain: project_id
-- ruling: tool07-build-vintage
-- check: build-margin-year-unstated
-- severity: warning
-- filters: margins
-- message: The build margin of {grid} depends on {setting}, which the project does not state. State it: registration_year is
--   the year of registration, and build_margin_year the data year that was the latest when the second period was requested.
select
    samples.project_id,
    samples.grid,
    samples.setting,
    bool_and(
        samples.is_stated or (projects.renewal < 2 and margins.build_margin_t_mwh = margins.charged_build_margin_t_mwh)
    ) as passed
from {{ ref('project_build_samples') }} as samples
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('project_grid_margins') }} as margins using (project_id, year)
group by samples.project_id, samples.grid, samples.setting
