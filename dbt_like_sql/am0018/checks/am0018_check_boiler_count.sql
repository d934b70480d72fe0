-- title: No day has more boiler rows than there are boilers
-- cite: AM0018 v03, monitoring of η_b
-- grain: project_id, day
-- check: too-many-boilers
-- message: boiler has {boilers} rows for {day}, but boiler_count is {boiler_count}. Give one row for each boiler and day, and
--   state boiler_count.
-- subject: {day}
select
    days.project_id, days.day, days.year, days.boilers, days.boiler_count, days.file, days.line,
    days.boilers <= days.boiler_count as passed
from {{ ref('am0018_boiler_days') }} as days
