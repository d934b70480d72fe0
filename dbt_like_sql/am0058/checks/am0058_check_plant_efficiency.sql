-- title: With heat extracted, the plant is no more efficient than its baseline
-- cite: AM0058 v02, after eq. 7
-- grain: project_id, year
-- check: plant-more-efficient
-- severity: warning
-- section: quality
-- message: In {year} the plant turned {observed:.1%} of its fuel into electricity, more than the {highest:.1%} of its baseline
--   without heat extraction. Check plant_efficiency and the fuel log, and state any upgrade as plant_efficiency_gain.
select plant.project_id, plant.year, plant.efficiency as observed, plant.baseline_efficiency as highest
from {{ ref('am0058_plant_years') }} as plant
