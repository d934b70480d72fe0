-- title: A year with upstream leakage has methane's warming potential
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year
-- check: gwp-missing
-- voids: upstream_leakage
-- message: Upstream leakage is computed in {year}, which needs gwp_ch4. Set it under `parameters`: 21 (IPCC SAR), 25 (AR4)
--   or 28 (AR5), as the registry requires.
select years.project_id, years.year, projects.file, settings.gwp_ch4 is not null as passed
from {{ ref('upstream_years') }} as years
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('projects') }} as projects using (project_id)
