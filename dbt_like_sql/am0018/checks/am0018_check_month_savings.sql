-- title: The saving is not so large that it must be a wrong unit
-- cite: AM0018 v03 step 11
-- grain: project_id, year, month
-- check: saving-implausible
-- section: quality
-- message: In {year}-{month:02d} the process takes {observed:.1%} of the baseline's steam for each unit of output. Under a
--   fifth is taken for a fault. Check the units of steam in shifts and in the baseline.
-- subject: {year}-{month:02d}
-- observed: [fraction] The month's SSCR as a share of the baseline's
select
    ratios.project_id, ratios.year, days.month, min(days.file) as file, min(days.line) as line,
    sum(ratios.sscr) / sum(ratios.baseline_sscr) as observed,
    0.2 as lowest
from {{ ref('am0018_day_sscr') }} as ratios
join {{ ref('am0018_days') }} as days using (project_id, day, batch)
where ratios.origin = 'measured'
group by ratios.project_id, ratios.year, days.month
