-- title: Project emissions, from the power plant and the heat-only boilers
-- cite: AM0058 v02, project emissions
-- grain: project_id, year
-- adds_to: yearly_project
-- project_t: PE_y [t CO2] Project emissions
select fuel.project_id, fuel.year, fuel.fuel_t as project_t
from {{ ref('fuel_emissions') }} as fuel
