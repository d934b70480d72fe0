-- title: Gas in the fuel that the project burns
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- ruling: am0058-leakage
-- fuel_gj: [GJ] Fuel energy
-- gas_gj: [GJ] The part that is gas; ruling am0058-fuel-family
select
    burnt.project_id,
    burnt.year,
    sum(burnt.energy_gj) as fuel_gj,
    coalesce(sum(burnt.energy_gj) filter (
        where coalesce(burnt.family = 'gas', burnt.co2_low_t_gj > 0 and burnt.co2_low_t_gj < 0.06)
    ), 0) as gas_gj
from {{ ref('fuel_burnt') }} as burnt
group by all
