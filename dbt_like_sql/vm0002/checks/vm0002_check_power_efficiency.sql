-- title: The year's fuel could have made the year's electricity
-- cite: Conservation of energy
-- grain: project_id, year
-- check: power-exceeds-fuel
-- section: quality
-- message: In {year} the plant generated {observed:,.0f} GJ of electricity from {energy_gj:,.0f} GJ of fuel, but no gas plant
--   exceeds 65 %. Check the units of generation, the fuel and its ncv, and look for missing fuel rows.
-- observed: [GJ] Net electricity
-- highest: [GJ] The most that the fuel could have made
select generation.project_id, generation.year, fuel.energy_gj, generation.energy_mwh * 3.6 as observed, fuel.energy_gj * 0.65 as highest
from {{ ref('vm0002_generation') }} as generation
join {{ ref('fuel_emissions') }} as fuel using (project_id, year)
