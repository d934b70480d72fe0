-- title: Each interval has as many fuels as its equipment usually logs
-- cite: TOOL03 v02, section III
-- grain: project_id, equipment, time
-- ruling: masked-gap
-- check: fewer-fuels
-- severity: warning
-- message: The fuel log{equipment:of} has fewer fuels at {time:%Y-%m-%d %H:%M} than usual. Add the missing row, with 0 if
--   that fuel was not burnt.
-- subject: {time:%Y-%m-%d %H:%M}
-- shortfall: Fuels fewer than in the mean interval
select
    intervals.project_id,
    intervals.equipment,
    intervals.time,
    intervals.year,
    intervals.month,
    intervals.interval_hours,
    intervals.energy_gj,
    intervals.smallest_gj,
    intervals.file,
    intervals.line,
    habits.mean_fuels - intervals.fuels as shortfall,
    shortfall < 0.5 as passed
from {{ ref('fuel_intervals') }} as intervals
join {{ ref('fuel_habits') }} as habits using (project_id, equipment)
