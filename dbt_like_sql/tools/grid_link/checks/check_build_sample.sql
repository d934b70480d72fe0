-- title: The grid lists the units that the project's build margin needs
-- cite: TOOL07 v01.1, step 4, options 1 and 2
-- grain: project_id, year
-- ruling: tool07-build-vintage
-- check: build-margin-sample-short
-- voids: project_grid_margins
-- message: The build margin of {year} rests on the units that {grid} had at the project's registration or renewal, and those in
--   power_units do not reach 20 % of generation. Add that data year or the next older units, or set {setting}.
select
    samples.project_id,
    samples.year,
    samples.grid,
    samples.setting,
    coalesce(margins.sample_mwh >= targets.target_mwh and margins.build_margin_t_mwh is not null, false) as passed
from {{ ref('project_build_samples') }} as samples
left join {{ ref('grid_build_margins') }} as margins on margins.project_id = samples.sample_of and margins.data_year = samples.sample_year
left join {{ ref('grid_build_targets') }} as targets on targets.project_id = samples.sample_of and targets.data_year = samples.sample_year
