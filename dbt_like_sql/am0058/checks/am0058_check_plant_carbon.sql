-- title: The plant's baseline carbon factor is within 1 % of its fuel's
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id, year
-- ruling: am0058-plant-carbon
-- check: plant-carbon-differs
-- severity: warning
-- section: quality
-- suspects: parameters.plant_carbon_content * scale; parameters.plant_co2_factor * scale
-- message: In {year} the plant's baseline has {observed:.5f} t CO2/GJ and its fuel {burnt_t_gj:.5f}, which alone changes the
--   reductions by {mismatch_t:+,.0f} t. Check plant_carbon_content, plant_ncv and the fuel's properties.
-- tonnes_at_stake: [t CO2] What the difference adds to the reductions
-- scale: Where it is over 5 %, more than one fuel varies, the factor that would remove it; nullable
select
    plant.project_id, plant.year, plant.burnt_t_gj, plant.mismatch_t,
    plant.baseline_t_gj as observed, plant.burnt_t_gj * 0.99 as lowest, plant.burnt_t_gj * 1.01 as highest,
    greatest(plant.mismatch_t, 0) as tonnes_at_stake,
    case when observed > plant.burnt_t_gj * 1.05 then plant.burnt_t_gj / observed end as scale
from {{ ref('am0058_plant_years') }} as plant
