-- title: Each year's highest daily SSCR, and its days out of range
-- cite: AM0018 v03 step 8, option 1
-- grain: project_id, year
-- unit: ; nullable
-- file: ; nullable
-- highest_sscr: [t per unit] The highest SSCR measured; nullable
-- highest_baseline_sscr: [t per unit] The highest baseline SSCR of the days measured; nullable
-- operating_days: Days or batches with production
-- measured_days: Those with an SSCR of their own
-- days_out_of_range: The others
-- days_above: Operating days whose full shifts are all above the range
select
    years.project_id,
    years.year,
    min(days.unit) as unit,
    max(days.sscr) as highest_sscr,
    max(baselines.sscr) filter (where days.sscr is not null) as highest_baseline_sscr,
    count(*) filter (where days.state <> 'shut') as operating_days,
    count(days.sscr) as measured_days,
    operating_days - measured_days as days_out_of_range,
    count(*) filter (where days.is_above) as days_above,
    min(days.file) as file
from {{ ref('project_years') }} as years
left join {{ ref('am0018_measured_sscr') }} as days using (project_id, year)
left join {{ ref('am0018_day_baselines') }} as baselines using (project_id, day, batch)
group by years.project_id, years.year
