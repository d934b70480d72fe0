-- title: A log finer than monthly has not lost a fuel's row
-- cite: TOOL03 v02, section III
-- grain: project_id, equipment, time
-- ruling: masked-gap
-- check: fuel-row-missing
-- voids: fuel_quantities
-- message: At {time:%Y-%m-%d %H:%M} the fuel log{equipment:of} lacks a fuel that nearly every other interval has. Add its
--   row, with 0 if it was not burnt.
-- subject: {time:%Y-%m-%d %H:%M}
select
    intervals.project_id, intervals.equipment, intervals.time, intervals.year, intervals.file, intervals.line,
    intervals.shortfall < 0.9 or coalesce(intervals.energy_gj > usual.made_up_gj, false) as passed
from {{ ref('check_usual_fuels') }} as intervals
left join {{ ref('fuel_usual_intervals') }} as usual using (project_id, equipment)
where intervals.interval_hours < 28 * 24
