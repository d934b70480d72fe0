-- title: Each baseline shift with production has a steam figure
-- cite: AM0018 v03 step 2
-- grain: project_id, baseline_from, day, batch
-- ruling: am0018-zero-steam
-- check: no-baseline-steam-figure
-- severity: warning
-- message: A baseline shift of {day} has production but no steam above zero, so the day is out of range. That can raise
--   every year's credit. Add the reading of each meter that steam_supply needs.
-- subject: {day}
select
    days.project_id, days.baseline_from, days.day, days.batch, days.file, days.line,
    days.state <> 'no steam figure' as passed
from {{ ref('am0018_baseline_days') }} as days
