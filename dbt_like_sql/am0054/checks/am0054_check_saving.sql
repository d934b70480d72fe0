-- title: The oil saved is no more than 15 % of the baseline's
-- cite: AM0054 v01, monitoring of heat and fuel
-- grain: project_id, year
-- check: saving-unusually-high
-- severity: warning
-- section: quality
-- suspects: fuel.quantity * scale by year
-- message: In {year} the boiler burnt {observed:.1%} less oil than in the baseline, which is much for an emulsion. Look for
--   an oil that the fuel log lacks, and check the baseline efficiency.
-- observed: [fraction] The share of the baseline's fuel energy that was saved
-- scale: By how much the fuel would have to rise; nullable
select boiler.project_id, boiler.year, 1 - fuel.energy_gj / boiler.baseline_fuel_gj as observed, 0.15 as highest,
    0.85 * boiler.baseline_fuel_gj / nullif(fuel.energy_gj, 0) as scale
from {{ ref('am0054_years') }} as boiler
join {{ ref('fuel_emissions') }} as fuel using (project_id, year)
where boiler.baseline_fuel_gj > 0
