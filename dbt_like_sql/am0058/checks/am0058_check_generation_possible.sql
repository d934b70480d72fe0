-- title: The plant's fuel could have made its electricity
-- cite: Conservation of energy
-- grain: project_id, year
-- ruling: fuel-balance
-- check: generation-exceeds-fuel
-- section: quality
-- note: Extracting heat lowers the yield of electricity, so a quarter more than the baseline's is a fault in the data.
-- message: In {year} the plant turned {observed:.1%} of its fuel into electricity, where its baseline allows at most
--   {highest:.1%}. Check plant_efficiency and the units of the generation, the fuel and its ncv.
select plant.project_id, plant.year, plant.efficiency as observed, least(plant.baseline_efficiency * 1.25, 0.7) as highest
from {{ ref('am0058_plant_years') }} as plant
