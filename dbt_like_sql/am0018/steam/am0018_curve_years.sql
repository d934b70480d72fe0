-- title: Whether option 2's curve applies to a year's days at other rates
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, year
-- operating_days: Days or batches with production
-- days_at_other_rates: Those whose full shifts are all outside the range
-- uses_curve: They are more than 10 %; ruling am0018-sscr-curve
select
    days.project_id,
    days.year,
    count(*) filter (where days.state <> 'shut') as operating_days,
    count(*) filter (where days.state = 'no representative shift' and days.full_shifts > 0) as days_at_other_rates,
    days_at_other_rates * 10 > operating_days as uses_curve
from {{ ref('am0018_days') }} as days
join {{ ref('settings') }} as settings using (project_id)
where settings.use_sscr_curve
group by days.project_id, days.year
