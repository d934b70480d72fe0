-- title: The units of production in the shifts
-- cite: AM0018 v03 step 5
-- grain: project_id, origin, unit
-- adds_to: am0018_production_units
select shifts.project_id, 'shifts' as origin, shifts.production_unit as unit, min(shifts.file) as file
from {{ ref('shifts') }} as shifts
where shifts.production > 0
group by all
