-- title: Each month's implied efficiency, and whether its fuel log is complete
-- cite: Conservation of energy
-- grain: project_id, year, month, equipment
-- efficiency: [fraction] Output per unit of fuel
-- is_complete: No interval has fewer fuels than usual
-- lost_share: [fraction] The least that lost rows would have added to its fuel
-- file: ; nullable
-- line: ; nullable
select
    months.project_id,
    months.year,
    months.month,
    months.equipment,
    months.file,
    months.line,
    months.output_gj / months.fuel_gj as efficiency,
    bool_and(coalesce(intervals.passed, true)) as is_complete,
    sum(case when not intervals.passed then coalesce(usual.smallest_gj, 0) else 0 end) / months.fuel_gj as lost_share
from {{ ref('fuel_month_balances') }} as months
left join {{ ref('check_usual_fuels') }} as intervals
    on intervals.project_id = months.project_id
    and intervals.year = months.year
    and intervals.month = months.month
    and months.equipment in ('', intervals.equipment)
left join {{ ref('fuel_usual_intervals') }} as usual
    on usual.project_id = intervals.project_id and usual.equipment = intervals.equipment
where months.is_aligned and months.fuel_gj > 0
group by
    months.project_id, months.year, months.month, months.equipment, months.file, months.line, months.output_gj, months.fuel_gj
