-- title: Project emissions
-- cite: AM0054 v01 eq. 14
-- grain: project_id, year
-- adds_to: yearly_project
-- oil_t: PE_RFO,y [t CO2] CO2 from the oil, whose oxidation factor is 1; cite AM0054 v01 eq. 15
-- project_t: PE_y [t CO2] Project emissions; ruling am0054-electricity-default
select
    fuel.project_id,
    fuel.year,
    fuel.fuel_t * 1 as oil_t,
    oil_t + electricity.electricity_t + additive.additive_t as project_t
from {{ ref('fuel_emissions') }} as fuel
join {{ ref('electricity_emissions') }} as electricity using (project_id, year)
join {{ ref('am0054_additive') }} as additive using (project_id, year)
