-- title: Each month's output beside the fuel that made it
-- cite: Conservation of energy
-- grain: project_id, year, month, equipment
-- note: A methodology adds its output to `fuel_outputs`. A blank equipment there means all of the project's fuel.
-- fuel_gj: [GJ] Fuel energy
-- month_days: [d] The month's monitored days
-- is_aligned: Both logs start with the month and end with it, so the two can be compared
-- file: ; nullable
-- line: ; nullable
select
    outputs.project_id,
    outputs.year,
    outputs.month,
    outputs.equipment,
    outputs.output_gj,
    outputs.highest_efficiency,
    coalesce(sum(fuel.energy_gj) filter (where fuel.month is not null), 0) as fuel_gj,
    least(years.last_day + 1, case when outputs.month = 12 then make_date(outputs.year + 1, 1, 1)
        else make_date(outputs.year, outputs.month + 1, 1) end)
        - greatest(years.first_day, make_date(outputs.year, outputs.month, 1)) as month_days,
    coalesce(
        outputs.hours <= month_days * 24 + 1 and bool_and(logs.interval_hours is not null
            and fuel.first_day in (years.first_day, make_date(fuel.year, fuel.month, 1))),
        false
    ) as is_aligned,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('fuel_outputs') }} as outputs
join {{ ref('project_years') }} as years using (project_id, year)
join {{ ref('log_tables') }} as logs on logs.project_id = outputs.project_id and logs.table_name = 'fuel'
left join {{ ref('fuel_months') }} as fuel
    on fuel.project_id = outputs.project_id
    and fuel.year = outputs.year
    and fuel.month = outputs.month
    and outputs.equipment in ('', fuel.equipment)
group by
    outputs.project_id, outputs.year, outputs.month, outputs.equipment, outputs.output_gj, outputs.highest_efficiency,
    outputs.hours, years.first_day, years.last_day
