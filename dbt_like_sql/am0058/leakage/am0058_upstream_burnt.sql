-- title: The fuel that the project burns in a year with a switch
-- cite: AM0058 v02, leakage
-- grain: project_id, year, role, source, fuel, properties_year
-- adds_to: upstream_fuels
-- energy_gj: [GJ] Fuel energy
select
    burnt.project_id,
    burnt.year,
    'project' as role,
    burnt.equipment as source,
    burnt.fuel,
    burnt.year as properties_year,
    sum(burnt.energy_gj) as energy_gj
from {{ ref('fuel_burnt') }} as burnt
join {{ ref('am0058_fuel_switch') }} as switch using (project_id, year)
where switch.is_switch
group by burnt.project_id, burnt.year, burnt.equipment, burnt.fuel
