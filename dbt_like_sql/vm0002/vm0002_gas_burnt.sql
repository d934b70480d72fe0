-- title: Each fuel that the plant burnt in a year, in main and supplementary firing
-- cite: VM0002 eq. 25
-- grain: project_id, year, fuel, unit
-- note: The fuel log has a series for each equipment, so the sum runs over all main and all supplementary firing.
-- quantity: FC_NG,P,y [unit] Quantity burnt; cite VM0002 eq. 25
-- ncv: NCV_NG [GJ per unit] Net calorific value; ruling default-bounds
-- co2_t_gj: EF_NG,CO2,p [t CO2/GJ] CO2 factor; ruling default-bounds
select
    burnt.project_id, burnt.year, burnt.fuel, burnt.unit,
    sum(burnt.quantity) as quantity,
    factors.ncv_high as ncv,
    factors.co2_high_t_gj as co2_t_gj
from {{ ref('fuel_quantities') }} as burnt
join {{ ref('fuel_factors') }} as factors using (project_id, year, fuel, unit)
group by burnt.project_id, burnt.year, burnt.fuel, burnt.unit, factors.ncv_high, factors.co2_high_t_gj
