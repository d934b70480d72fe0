-- title: Fuel burnt by the power plant and by the heat-only boilers
-- cite: AM0058 v02, project emissions
-- grain: project_id, year, kind
-- fuel_gj: [GJ] Fuel energy
-- fuel_t: PE_FC,j,y [t CO2] CO2 from burning it
select burnt.project_id, burnt.year, equipment.kind, sum(burnt.energy_gj) as fuel_gj, sum(burnt.co2_t) as fuel_t
from {{ ref('fuel_burnt') }} as burnt
join {{ ref('am0058_equipment') }} as equipment using (project_id, equipment)
group by all
