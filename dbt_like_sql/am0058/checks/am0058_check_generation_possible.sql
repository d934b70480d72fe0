-- title: The plant's fuel could have made its electricity
-- cite: Conservation of energy
-- grain: project_id, year
-- ruling: am0058-plant-balance
-- check: generation-exceeds-fuel
-- section: quality
-- message: In {year} the plant turned {observed:.1%} of its fuel into electricity, and no plant with such fuel exceeds
--   {highest:.0%}. Check the units of the generation, the fuel and its ncv, and look for missing fuel.
select plant.project_id, plant.year, plant.efficiency as observed, plant.highest_efficiency as highest
from {{ ref('am0058_plant_years') }} as plant
