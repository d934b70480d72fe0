-- title: Leakage, which an eligible project does not have
-- cite: AM0018 v03, leakage
-- grain: project_id, year
-- adds_to: yearly_leakage
-- leakage_t: LE_y [t CO2] Leakage
select years.project_id, years.year, 0.0 as leakage_t
from {{ ref('project_years') }} as years
