-- title: Energy of each fuel that an existing plant burnt in a year
-- cite: VM0002, options I.A.a and II.A.a.i
-- grain: project_id, year, customer, carrier, fuel
-- energy_gj: HEC [GJ] Fuel energy, by the smaller of two rows that disagree; ruling default-bounds
-- energy_high_gj: [GJ] The same by the larger
-- co2_t_gj: [t CO2/GJ] Its CO2 factor
select
    burnt.project_id, burnt.year, burnt.customer, burnt.carrier, burnt.fuel,
    min(burnt.energy_gj) as energy_gj,
    max(burnt.energy_gj) as energy_high_gj,
    case when energy_high_gj = 0 then 0 else min(burnt.co2_t_gj) end as co2_t_gj,
    min(burnt.file) as file,
    min(burnt.line) as line
from {{ ref('vm0002_fuel_rows') }} as burnt
group by burnt.project_id, burnt.year, burnt.customer, burnt.carrier, burnt.fuel
