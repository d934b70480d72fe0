-- title: Each day that counts has as many boiler fuels as usual
-- cite: AM0018 v03 eq. 15
-- grain: project_id, day
-- ruling: am0018-boiler-gap
-- check: fewer-boiler-fuels
-- severity: warning
-- message: boiler_fuel has fewer fuels on {day} than usual. Add the missing row, with 0 if that fuel was not burnt.
-- subject: {day}
select days.project_id, days.day, days.year, days.file, days.line, days.shortfall < 0.5 as passed
from {{ ref('am0018_fuel_gaps') }} as days
where days.lacking is null
