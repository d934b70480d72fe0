-- title: The reductions are within the project's estimate, or the project explains the excess
-- cite: heatledger, monitoring report
-- grain: project_id, year
-- check: above-estimate
-- severity: warning
-- message: In {year} the reductions of {reductions_t:,.1f} t exceed the estimate of {estimated_t:,.1f} t for those days.
--   Explain the excess under `estimate: remarks` in project.yaml, since a registry returns a report that does not.
-- filters: years, reductions
-- estimated_t: [t CO2] The estimate, scaled to the monitored days
select
    estimates.project_id,
    estimates.year,
    estimates.file,
    estimates.line,
    reductions.reductions_t,
    estimates.estimate_t * years.days / estimates.days as estimated_t,
    reductions.reductions_t <= estimated_t or estimates.remarks is not null as passed
from {{ ref('estimates') }} as estimates
join {{ ref('project_years') }} as years using (project_id, year)
join {{ ref('yearly_reductions') }} as reductions using (project_id, year)
