-- title: The plant burns the type of fuel that its baseline has
-- cite: AM0058 v02, applicability (2)
-- grain: project_id, year
-- ruling: am0058-plant-carbon
-- check: plant-fuel-changed
-- section: applicability
-- message: In {year} the plant's fuel has {burnt_t_gj:.5f} t CO2/GJ and its baseline {observed:.5f}, so they are not the same
--   type of fuel, as they must be. Check plant_carbon_content, plant_ncv and the fuel's properties.
select
    plant.project_id, plant.year, plant.burnt_t_gj,
    plant.baseline_t_gj as observed, plant.burnt_t_gj * 0.8 as lowest, plant.burnt_t_gj * 1.2 as highest
from {{ ref('am0058_plant_years') }} as plant
