-- title: Project emissions, from main and supplementary firing
-- cite: VM0002 eq. 23 to 25
-- grain: project_id, year
-- adds_to: yearly_project
-- project_t: PE_y [t CO2] Project emissions
select fuel.project_id, fuel.year, fuel.fuel_t as project_t
from {{ ref('fuel_emissions') }} as fuel
