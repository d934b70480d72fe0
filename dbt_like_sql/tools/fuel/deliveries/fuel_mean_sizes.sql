-- title: How much fuel a year's samples stand for on average
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit
-- energy_gj: [GJ] The mean energy; nullable
-- quantity: [unit] The mean quantity; nullable
select sizes.project_id, sizes.year, sizes.fuel, sizes.unit, avg(sizes.energy_gj) as energy_gj, avg(sizes.quantity) as quantity
from {{ ref('fuel_sample_sizes') }} as sizes
group by all
