-- title: The year's fuel could have made the year's output
-- cite: Conservation of energy
-- grain: project_id, year, equipment
-- ruling: fuel-balance
-- check: output-exceeds-fuel
-- section: quality
-- suspects: fuel.quantity * scale by year, equipment = only_equipment
-- message: In {year} the output{equipment:of} is {observed:,.0f} GJ from {fuel_gj:,.0f} GJ of fuel, an efficiency of
--   {efficiency:.1%} where at most {highest_efficiency:.0%} is possible. Check the units of the output, the fuel and its
--   ncv, and look for missing fuel rows.
-- fuel_gj: [GJ] Fuel energy
-- efficiency: [fraction] The implied efficiency; nullable
-- observed: [GJ] Heat and power produced
-- highest: [GJ] The most that the fuel could have made
-- only_equipment: ; nullable
-- scale: By how much the fuel would have to rise; nullable
select
    outputs.project_id,
    outputs.year,
    outputs.equipment,
    outputs.highest_efficiency,
    outputs.output_gj as observed,
    coalesce(sum(fuel.energy_gj) filter (where fuel.month is not null), 0) as fuel_gj,
    observed / nullif(fuel_gj, 0) as efficiency,
    fuel_gj * outputs.highest_efficiency as highest,
    min(fuel.file) as file,
    nullif(outputs.equipment, '') as only_equipment,
    observed / nullif(highest, 0) as scale
from {{ ref('fuel_year_outputs') }} as outputs
left join {{ ref('fuel_months') }} as fuel
    on fuel.project_id = outputs.project_id and fuel.year = outputs.year and outputs.equipment in ('', fuel.equipment)
group by outputs.project_id, outputs.year, outputs.equipment, outputs.highest_efficiency, outputs.output_gj
