-- title: No day saves more than half of the baseline's steam
-- cite: AM0018 v03 step 11
-- grain: project_id, day, batch
-- check: steam-unusually-low
-- severity: warning
-- section: quality
-- suspects: shifts.steam_t * scale by day
-- message: The SSCR of {day} is {observed}, under half of the baseline's {baseline_sscr}. Check that day's steam readings.
-- subject: {day}
-- lowest: [t per unit] Half of the baseline's SSCR
-- scale: The factor that would give it the baseline's SSCR; nullable
select
    ratios.project_id, ratios.day, ratios.batch, ratios.year, ratios.unit, ratios.baseline_sscr, days.file, days.line,
    ratios.sscr as observed,
    ratios.baseline_sscr / 2 as lowest,
    ratios.baseline_sscr / nullif(ratios.sscr, 0) as scale
from {{ ref('am0018_day_sscr') }} as ratios
join {{ ref('am0018_days') }} as days using (project_id, day, batch)
where ratios.origin = 'measured'
