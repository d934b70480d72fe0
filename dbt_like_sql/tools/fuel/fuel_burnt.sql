-- title: Energy and CO2 of each fuel burnt in a year
-- cite: TOOL03 v02, section II
-- grain: project_id, year, equipment, fuel, unit
-- kind: ; nullable
-- family: ; nullable
-- energy_gj: FC × NCV [GJ] Fuel energy
-- co2_t: PE_FC [t CO2] CO2 from burning it; ruling tool03
select
    burnt.project_id,
    burnt.year,
    burnt.equipment,
    burnt.fuel,
    burnt.unit,
    burnt.first_day,
    burnt.last_day,
    factors.kind,
    factors.family,
    factors.co2_low_t_gj,
    burnt.quantity * factors.ncv_high as energy_gj,
    energy_gj * factors.co2_high_t_gj as co2_t
from {{ ref('fuel_quantities') }} as burnt
join {{ ref('fuel_factors') }} as factors using (project_id, year, fuel, unit)
