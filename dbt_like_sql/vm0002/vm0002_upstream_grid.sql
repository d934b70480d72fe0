-- title: Upstream methane of the displaced electricity
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year
-- adds_to: upstream_years
-- grid_ch4_t: [t CH4] Upstream of the grid's plants; ruling vm0002-upstream
select generation.project_id, generation.year, generation.energy_mwh * settings.grid_upstream_ch4 as grid_ch4_t
from {{ ref('vm0002_generation') }} as generation
join {{ ref('settings') }} as settings using (project_id)
