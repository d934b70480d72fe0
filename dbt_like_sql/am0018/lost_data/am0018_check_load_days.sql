-- title: Each operating day has the whole load of every boiler
-- cite: AM0018 v03 annex I
-- grain: project_id, day, batch
-- ruling: am0018-load-gap
-- check: load-incomplete
-- severity: warning
-- message: boiler_load does not hold 24 hours of every boiler for {day}, so that day takes the efficiency that credits least.
--   Add the readings, with 0 for an idle boiler, under the names that the table boiler uses.
-- subject: {day}
select efficiency.project_id, efficiency.day, efficiency.batch, efficiency.year, not efficiency.lacks_load as passed
from {{ ref('am0018_day_efficiency') }} as efficiency
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('am0018_days') }} as days using (project_id, day, batch)
where settings.efficiency_source = 'curve' and days.state <> 'shut'
