-- title: No baseline day takes several times the steam of the others
-- cite: AM0018 v03 step 3
-- grain: project_id, baseline_from, day, batch
-- check: baseline-steam-high
-- severity: warning
-- section: quality
-- suspects: baseline_shifts.steam_t * scale by day; expansion_shifts.steam_t * scale by day
-- message: The baseline day {day} has an SSCR of {observed}, over three times the mean of the other days. That raises
--   every year's credit. If the reading is false, correct it or give the column a `max`.
-- subject: {day}
-- highest: [t per unit] Three times the mean of the other days
-- scale: The factor that would give it the mean of the other days
select
    days.project_id, days.baseline_from, days.day, days.batch, days.unit, days.file, days.line,
    days.sscr as observed,
    3 * (baseline.total_sscr - days.sscr) / (baseline.representative_days - 1) as highest,
    highest / 3 / observed as scale
from {{ ref('am0018_baseline_days') }} as days
join {{ ref('am0018_baseline_sscr') }} as baseline using (project_id, baseline_from)
where days.sscr is not null and baseline.representative_days > 1
