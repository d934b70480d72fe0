-- title: The plant's baseline is not that of a type of fuel with more carbon
-- cite: AM0058 v02, applicability (2)
-- grain: project_id, year
-- ruling: am0058-plant-carbon
-- check: plant-fuel-changed
-- section: applicability
-- note: The IPCC's lower bounds are 0.0711 t/GJ for crude oil and 0.0873 for coal.
-- message: In {year} the plant's fuel has {burnt_t_gj:.5f} t CO2/GJ and its baseline {observed:.5f}, so they are not the same
--   type of fuel, as they must be. Check plant_carbon_content, plant_ncv and the fuel's properties.
-- next_type_t_gj: [t CO2/GJ] Where oil begins for a plant that burns gas, coal for oil, and no fuel for coal
select
    plant.project_id, plant.year, plant.burnt_t_gj,
    plant.baseline_t_gj as observed,
    case
        when plant.burnt_t_gj < 0.06 then 0.0711
        when plant.burnt_t_gj < 0.08 then 0.0873
        else plant.burnt_t_gj * 1.5
    end as next_type_t_gj,
    greatest(next_type_t_gj, plant.burnt_t_gj * 1.2) as highest
from {{ ref('am0058_plant_years') }} as plant
