-- title: Leakage, of which there is none
-- cite: $name, section 3
-- grain: project_id, year
-- adds_to: yearly_leakage
-- leakage_t: LE_y [t CO2] Leakage
select
    years.project_id,
    years.year,
    0.0 as leakage_t
from {{ ref('project_years') }} as years
