-- title: Project emissions
-- cite: AM0054 v01 eq. 14 and 15
-- grain: project_id, year
-- adds_to: yearly_project
-- carbon_t: FC_PJ,RFO,y × NCV_RFO,y × EF_CO2,RFO,y [t CO2] The oil's carbon, as CO2; quiet
-- oxidation: OXID_PJ,RFO [fraction] Share of it that burns; cite AM0054 v01, data and parameters not monitored
-- oil_t: PE_RFO,y [t CO2] CO2 from the oil; cite AM0054 v01 eq. 15
-- project_t: PE_y [t CO2] Project emissions; cite AM0054 v01 eq. 14; ruling am0054-electricity-default
select
    fuel.project_id,
    fuel.year,
    fuel.fuel_t as carbon_t,
    1.0 as oxidation,
    carbon_t * oxidation as oil_t,
    oil_t + electricity.electricity_t + additive.additive_t as project_t
from {{ ref('fuel_emissions') }} as fuel
join {{ ref('electricity_emissions') }} as electricity using (project_id, year)
join {{ ref('am0054_additive') }} as additive using (project_id, year)
