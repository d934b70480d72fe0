-- title: Some day has as many shifts as shifts_per_day
-- cite: AM0018 v03 step 12
-- grain: project_id
-- check: fewer-shifts-than-stated
-- severity: warning
-- suspects: parameters.shifts_per_day = most_shifts
-- message: shifts_per_day is {shifts_per_day}, but no day has more than {most_shifts} rows in shifts. Too high a number lifts
--   the production cap, so check it.
-- most_shifts: The most rows in a day
select days.project_id, plant.shifts_per_day, max(days.shifts) as most_shifts, most_shifts >= plant.shifts_per_day as passed
from {{ ref('am0018_days') }} as days
join {{ ref('am0018_plant') }} as plant using (project_id)
where not plant.by_batch
group by days.project_id, plant.shifts_per_day
