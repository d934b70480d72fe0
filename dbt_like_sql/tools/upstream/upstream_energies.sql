-- title: Energy of each fuel that the project burns or displaces
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year, role, fuel, properties_year
-- energy_gj: FF × NCV [GJ] Fuel energy
select fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, sum(fuels.energy_gj) as energy_gj
from {{ ref('upstream_fuels') }} as fuels
where fuels.energy_gj > 0
group by all
