-- title: With heat extracted, the plant is no more efficient than its baseline
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id, year
-- check: plant-more-efficient
-- severity: warning
-- section: quality
-- suspects: parameters.plant_efficiency * scale
-- message: In {year} the plant turned {observed:.1%} of its fuel into electricity, more than the {highest:.1%} of its baseline
--   without heat extraction, which alone adds {added_t:,.0f} t to the reductions. Check plant_efficiency and the fuel log,
--   and state any upgrade as plant_efficiency_gain.
-- added_t: [t CO2] What the baseline would lose at the efficiency observed
-- scale: The factor that would give the baseline the efficiency observed
select
    plant.project_id, plant.year, plant.efficiency as observed, plant.baseline_efficiency as highest,
    baseline.power_baseline_t * (1 - plant.baseline_efficiency / greatest(plant.efficiency, plant.baseline_efficiency)) as added_t,
    plant.efficiency / plant.baseline_efficiency as scale
from {{ ref('am0058_plant_years') }} as plant
join {{ ref('am0058_power_baseline') }} as baseline using (project_id, year)
