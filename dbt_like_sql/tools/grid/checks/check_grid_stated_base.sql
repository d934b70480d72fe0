-- title: A stated base of the build margin is there for each year with units
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- ruling: tool07-build-base
-- check: grid-base-missing
-- voids: grid_build_bases
-- message: build_margin_base is `stated`, but grid_totals has no `build_margin_total` for {data_year}. Add it.
select
    counts.project_id,
    counts.data_year,
    totals.file,
    totals.line,
    totals.build_margin_total_mwh is not null as passed
from {{ ref('grid_unit_counts') }} as counts
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('grid_totals') }} as totals using (project_id, data_year)
where settings.build_margin_base = 'stated'
