-- title: Fuel energy and CO2 of each captive plant
-- cite: TOOL05 v01, option B1
-- grain: project_id, year, plant
-- energy_gj: [GJ] Fuel energy
-- co2_t: Σ_k FC_EL,CP,k,y × NCV_k × EF_CO2,k [t CO2] CO2 from its fuel
select
    fuel.project_id,
    fuel.year,
    fuel.plant,
    sum(fuel.quantity * factors.ncv_high) as energy_gj,
    sum(fuel.quantity * factors.ncv_high * factors.co2_high_t_gj) as co2_t
from {{ ref('captive_fuel') }} as fuel
join {{ ref('fuel_factors') }} as factors
    on factors.project_id = fuel.project_id
    and factors.year = fuel.year
    and factors.fuel = fuel.fuel
    and factors.unit = fuel.quantity_unit
where fuel.quantity > 0
group by all
