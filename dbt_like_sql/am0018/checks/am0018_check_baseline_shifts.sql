-- title: No baseline shift takes over ten times the steam of the other days
-- cite: AM0018 v03 step 3
-- grain: project_id, baseline_from, time, row_id
-- filters: days
-- check: baseline-steam-spike
-- section: quality
-- note: A month has too few readings for the 99th percentile to show a spike, and one spike moves its mean.
-- suspects: baseline_shifts.steam_t * scale by time; expansion_shifts.steam_t * scale by time
-- message: The baseline shift of {time:%Y-%m-%d %H:%M} has an SSCR of {observed}, over ten times the mean of the other days.
--   That would raise every year's credit. Correct the reading, or give the column a `max`.
-- subject: {time:%Y-%m-%d %H:%M}
-- observed: [t per unit] The shift's SSCR
-- highest: [t per unit] Ten times the mean of the other days
-- scale: The factor that would give it the mean of the other days
select
    shifts.project_id, shifts.baseline_from, shifts.time, shifts.row_id, shifts.unit, shifts.file, shifts.line,
    shifts.steam_t / shifts.production as observed,
    days.highest / 3 * 10 as highest,
    highest / 10 / observed as scale
from {{ ref('am0018_baseline_shifts') }} as shifts
join {{ ref('am0018_check_baseline_spikes') }} as days using (project_id, baseline_from, day, batch)
where shifts.reason = 'representative'
