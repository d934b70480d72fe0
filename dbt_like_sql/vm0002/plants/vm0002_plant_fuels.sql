-- title: Energy of each fuel that an existing plant burnt in a year
-- cite: VM0002 eq. 7 and 14
-- grain: project_id, year, customer, carrier, fuel
-- filters: plants
-- energy_gj: HFC × NCV [GJ] Fuel energy; ruling default-bounds
-- energy_high_gj: [GJ] The same by the larger of two rows that disagree
-- co2_t_gj: CEF × 44/12 [t CO2/GJ] Its CO2 factor; ruling default-bounds
select
    burnt.project_id, burnt.year, burnt.customer, burnt.carrier, burnt.fuel,
    min(case when burnt.quantity = 0 then 0 else burnt.quantity * factors.ncv_low end) as energy_gj,
    max(case when burnt.quantity = 0 then 0 else burnt.quantity * factors.ncv_low end) as energy_high_gj,
    case when energy_high_gj = 0 then 0 else min(factors.co2_low_t_gj) end as co2_t_gj,
    min(burnt.file) as file,
    min(burnt.line) as line
from {{ ref('customer_fuel') }} as burnt
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = burnt.project_id and factors.year = burnt.year and factors.fuel = burnt.fuel
    and factors.unit = burnt.quantity_unit
group by burnt.project_id, burnt.year, burnt.customer, burnt.carrier, burnt.fuel
