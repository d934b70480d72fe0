-- title: Each shift with production has a steam figure
-- cite: AM0018 v03 step 6
-- grain: project_id, day, batch
-- ruling: am0018-zero-steam
-- check: no-steam-figure
-- severity: warning
-- message: A shift of {day} has production but no steam above zero, so the day takes the highest SSCR of its month or year.
--   Add the reading of each meter that steam_supply needs.
-- subject: {day}
select days.project_id, days.day, days.batch, days.year, days.file, days.line, days.state <> 'no steam figure' as passed
from {{ ref('am0018_days') }} as days
