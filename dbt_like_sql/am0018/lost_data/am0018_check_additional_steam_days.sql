-- title: With additional steam, each operating day has its boiler data
-- cite: AM0018 v03 step 10
-- grain: project_id, day, batch
-- ruling: am0018-additional-steam
-- filters: steam
-- check: boiler-day-missing
-- voids: am0018_additional_steam_emissions
-- message: For {day}, {gap}. The CO2 of the additional steam rests on every operating day. Add the readings.
-- subject: {day}
-- gap: ; nullable
select gaps.project_id, gaps.day, gaps.batch, gaps.year, gaps.gap, gaps.file, gaps.line, gaps.gap is null as passed
from {{ ref('am0018_boiler_gaps') }} as gaps
join {{ ref('am0018_days') }} as days using (project_id, day, batch)
join {{ ref('am0018_additional_steam') }} as steam on steam.project_id = gaps.project_id and steam.year = gaps.year
where days.state <> 'shut' and steam.steam_t > 0
