-- title: A day worse than the baseline has its boiler data
-- cite: AM0018 v03 steps 13 to 15
-- grain: project_id, day, batch
-- ruling: am0018-boiler-gap
-- check: boiler-day-missing
-- voids: am0018_day_reductions
-- message: For {day}, {gap}. That day used more steam than the baseline, so leaving it out would raise the credit. Add the
--   readings.
-- subject: {day}
-- gap: ; nullable
select saved.project_id, saved.day, saved.batch, saved.year, gaps.gap, gaps.file, gaps.line, gaps.gap is null as passed
from {{ ref('am0018_steam_saved') }} as saved
join {{ ref('am0018_boiler_gaps') }} as gaps using (project_id, day, batch)
where saved.saved_t < 0
