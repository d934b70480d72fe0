-- title: Project emissions
-- cite: AM0018 v03 steps 9 and 10
-- grain: project_id, year
-- adds_to: yearly_project
-- electricity_t: PE_EC,y [t CO2] CO2 from additional electricity and lost generation; cite AM0018 v03 step 9
-- fuel_t: PE_FC,y [t CO2] CO2 from additional fuel and steam; cite AM0018 v03 step 10
-- project_t: PE_EC,y + PE_FC,y [t CO2] Project emissions; ruling am0018-presentation
select
    electricity.project_id,
    electricity.year,
    electricity.electricity_t + coalesce(lost.lost_generation_t, 0) as electricity_t,
    fuel.fuel_t + coalesce(steam.additional_steam_t, 0) as fuel_t,
    electricity_t + fuel_t as project_t
from {{ ref('electricity_emissions') }} as electricity
join {{ ref('fuel_emissions') }} as fuel using (project_id, year)
left join {{ ref('am0018_lost_generation_emissions') }} as lost using (project_id, year)
left join {{ ref('am0018_additional_steam_emissions') }} as steam using (project_id, year)
