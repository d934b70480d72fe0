-- title: The fuel that the baseline boilers would have burnt in a year with a switch
-- cite: AM0058 v02, leakage
-- grain: project_id, year, role, source, fuel, properties_year
-- adds_to: upstream_fuels
-- energy_gj: Q_j,i,y / ε_BL,HG,j,i [GJ] Fuel energy for the heat that counts; ruling am0058-leakage
select
    heat.project_id,
    heat.year,
    'baseline' as role,
    heat.category as source,
    factors.fuel,
    heat.year as properties_year,
    sum(heat.credited_gj / factors.efficiency) as energy_gj
from {{ ref('am0058_category_heat') }} as heat
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
join {{ ref('am0058_fuel_switch') }} as switch using (project_id, year)
where switch.is_switch and factors.is_coal_or_oil
group by heat.project_id, heat.year, heat.category, factors.fuel
