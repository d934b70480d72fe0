-- title: The fuel energy of the intervals that log the usual fuels
-- cite: TOOL03 v02, section III
-- grain: project_id, equipment
-- ruling: masked-gap
-- smallest_gj: [GJ] The least that a lost row would take away
-- made_up_gj: [GJ] More than any such interval would show if it lost a row, by half of the smallest
select
    intervals.project_id,
    intervals.equipment,
    coalesce(min(intervals.smallest_gj) filter (where intervals.energy_gj > 0), 0) as smallest_gj,
    max(intervals.energy_gj - intervals.smallest_gj / 2) as made_up_gj
from {{ ref('check_usual_fuels') }} as intervals
where intervals.passed
group by intervals.project_id, intervals.equipment
