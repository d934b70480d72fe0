-- title: The plant's fuel, for leakage
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year, role, source, fuel, properties_year
-- adds_to: upstream_fuels
-- energy_gj: FF_Project × NCV [GJ] Fuel energy
select
    burnt.project_id, burnt.year, 'project' as role, burnt.equipment as source, burnt.fuel, burnt.year as properties_year,
    sum(burnt.energy_gj) as energy_gj
from {{ ref('fuel_burnt') }} as burnt
group by burnt.project_id, burnt.year, burnt.equipment, burnt.fuel
