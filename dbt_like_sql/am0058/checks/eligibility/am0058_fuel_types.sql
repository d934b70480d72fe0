-- title: Energy of each type of fuel in each equipment
-- cite: AM0058 v02, applicability (2) and (3)
-- grain: project_id, year, equipment, fuel_type
-- fuel_type: The fuel's IPCC kind, or its name where it has none; ruling am0058-single-fuel
-- energy_gj: [GJ] Fuel energy
select
    burnt.project_id, burnt.year, burnt.equipment,
    coalesce(burnt.kind, burnt.fuel) as fuel_type,
    sum(burnt.energy_gj) as energy_gj
from {{ ref('fuel_burnt') }} as burnt
group by all
