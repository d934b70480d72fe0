-- title: Each unit has one commissioning date, and one status in all years
-- cite: TOOL07 v01.1, section III
-- grain: project_id, plant, unit_name
-- check: grid-unit-changes
-- severity: warning
-- message: The rows of '{plant}', unit '{unit_name}', differ in `{field}`, which decides the margins that it enters. Check
--   them.
-- field: What differs; nullable
select
    units.project_id,
    units.plant,
    units.unit_name,
    min(units.file) as file,
    min(units.line) as line,
    case
        when count(distinct units.commissioned) > 1 then 'commissioned'
        when count(units.cdm_ref) not in (0, count(*)) then 'cdm_ref'
        when count(distinct units.must_run) > 1 then 'must_run'
    end as field,
    field is null as passed
from {{ ref('power_units') }} as units
group by units.project_id, units.plant, units.unit_name
