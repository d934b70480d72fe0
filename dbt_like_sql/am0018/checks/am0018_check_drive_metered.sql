-- title: The electric drive's consumption is monitored
-- cite: AM0018 v03 step 13, case 2 (1)
-- grain: project_id, year
-- check: drive-not-metered
-- section: applicability
-- message: An electric drive replaces the turbine, but electricity shows no consumption in {year}. Log the drive's there.
select electricity.project_id, electricity.year, electricity.energy_mwh > 0 as passed
from {{ ref('electricity_emissions') }} as electricity
join {{ ref('am0018_plant') }} as plant using (project_id)
where plant.steam_supply = 'electric_drive'
