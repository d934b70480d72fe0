-- title: Each month's highest daily SSCR
-- cite: AM0018 v03 step 8, option 1
-- grain: project_id, year, month
-- highest_sscr: [t per unit] The highest SSCR measured; nullable
-- highest_baseline_sscr: [t per unit] The highest baseline SSCR of the days measured; nullable
select
    days.project_id, days.year, days.month, days.unit,
    max(days.sscr) as highest_sscr,
    max(baselines.sscr) filter (where days.sscr is not null) as highest_baseline_sscr
from {{ ref('am0018_measured_sscr') }} as days
join {{ ref('am0018_day_baselines') }} as baselines using (project_id, day, batch)
group by all
