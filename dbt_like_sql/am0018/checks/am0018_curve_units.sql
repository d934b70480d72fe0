-- title: The units of production in the SSCR curve
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, origin, unit
-- adds_to: am0018_production_units
select points.project_id, 'sscr_curve' as origin, points.production_unit as unit, min(points.file) as file
from {{ ref('sscr_curve') }} as points
group by all
