-- title: The units of production in the baseline's shifts
-- cite: AM0018 v03 step 1
-- grain: project_id, origin, unit
-- adds_to: am0018_production_units
select shifts.project_id, 'baseline' as origin, shifts.unit, min(shifts.file) as file
from {{ ref('am0018_baseline_runs') }} as shifts
where shifts.production > 0
group by all
