-- title: No shift or batch is logged twice
-- cite: AM0018 v03 step 5
-- grain: project_id, time, production, steam_t
-- check: shift-repeated
-- note: The rows of an irregular log all count, so a row that was pasted twice would earn twice.
-- message: shifts has {copies} equal rows at {time:%Y-%m-%d %H:%M}. Remove the repeat, or give each its own start time.
-- subject: {time:%Y-%m-%d %H:%M}
-- copies: Equal rows
select
    shifts.project_id, shifts.time, shifts.production, shifts.steam_t, shifts.year,
    count(*) as copies, min(shifts.file) as file, max(shifts.line) as line, copies = 1 as passed
from {{ ref('shifts') }} as shifts
join {{ ref('log_tables') }} as logs on logs.project_id = shifts.project_id and logs.table_name = 'shifts'
where logs.interval_hours is null and shifts.production > 0 and shifts.steam_t is not null
group by shifts.project_id, shifts.time, shifts.production, shifts.steam_t, shifts.year
