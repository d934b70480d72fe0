-- title: The units of production in the parameters
-- cite: AM0018 v03 steps 9 and 12
-- grain: project_id, origin, unit
-- adds_to: am0018_production_units
select parameters.project_id, 'parameters' as origin, parameters.unit, min(parameters.file) as file
from {{ ref('parameters') }} as parameters
where parameters.name in ('nameplate_per_shift', 'baseline_production')
group by all
