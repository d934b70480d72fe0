-- title: No full shift saves more than half of the baseline's steam
-- cite: AM0018 v03 eq. 9
-- grain: project_id, time, row_id
-- filters: ratios
-- check: shift-steam-low
-- severity: warning
-- section: quality
-- note: The other shifts can hide one false reading from the check of their day.
-- message: The shift of {time} has an SSCR of {sscr}, under half of the baseline's {baseline_sscr}. Check its steam reading.
-- subject: {time}
-- sscr: [t per unit] The shift's steam for each unit of output
select
    shifts.project_id, shifts.time, shifts.row_id, shifts.year, shifts.unit, ratios.baseline_sscr, shifts.file, shifts.line,
    shifts.steam_t / shifts.production as sscr,
    shifts.steam_t / shifts.production >= ratios.baseline_sscr / 2 or ratios.sscr < ratios.baseline_sscr / 2 as passed
from {{ ref('am0018_shifts') }} as shifts
join {{ ref('am0018_day_sscr') }} as ratios using (project_id, day, batch)
where ratios.origin = 'measured' and shifts.reason in ('representative', 'above the range', 'below the range')
