-- title: No full shift saves more than half of the baseline's steam
-- cite: AM0018 v03 step 11
-- grain: project_id, time, row_id
-- filters: days
-- check: shift-steam-low
-- severity: warning
-- section: quality
-- note: The other shifts can hide one false reading from the check of their day. A day that fails it is not reported twice.
-- suspects: shifts.steam_t * scale by row_id
-- message: The shift of {time:%Y-%m-%d %H:%M} has an SSCR of {sscr}, under half of the baseline's {baseline_sscr}.
--   Check its steam reading.
-- subject: {time:%Y-%m-%d %H:%M}
-- sscr: [t per unit] The shift's steam for each unit of output
-- scale: The factor that would give it the baseline's SSCR, unless its production is what stands out; nullable
select
    shifts.project_id, shifts.time, shifts.row_id, shifts.year, shifts.unit, days.baseline_sscr, shifts.file, shifts.line,
    shifts.steam_t / shifts.production as sscr,
    sscr >= days.lowest or days.observed < days.lowest as passed,
    case when shifts.reason <> 'above the range' then days.baseline_sscr / nullif(sscr, 0) end as scale
from {{ ref('am0018_shifts') }} as shifts
join {{ ref('am0018_check_day_savings') }} as days using (project_id, day, batch)
where shifts.reason in ('representative', 'above the range', 'below the range')
