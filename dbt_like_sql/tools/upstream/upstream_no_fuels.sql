-- title: No fuels, so that the collection has a member
-- cite: VM0002 eq. 27
-- grain: project_id, year, role, source, fuel, properties_year
-- adds_to: upstream_fuels
select burnt.project_id, burnt.year, 'project' as role, burnt.equipment as source, burnt.fuel, burnt.year as properties_year, burnt.energy_gj
from {{ ref('fuel_burnt') }} as burnt where false
