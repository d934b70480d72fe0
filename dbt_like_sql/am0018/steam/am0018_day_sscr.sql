-- title: The project's and the baseline's SSCR for each day or batch
-- cite: AM0018 v03 step 8
-- grain: project_id, day, batch
-- origin: Where the day's SSCR comes from; ruling am0018-project-outliers
-- sscr: SSCR_PR,d,y [t per unit] The project's SSCR; ruling am0018-project-outliers; nullable
-- baseline_sscr: SSCR_avg,BL [t per unit] The baseline's SSCR; ruling am0018-allocated-baseline; quiet
select
    days.project_id, days.day, days.batch, days.year, days.unit, days.baseline_from,
    case
        when days.state = 'shut' then 'shut'
        when days.sscr is not null then 'measured'
        when months.highest_sscr is not null then 'highest of the month'
        else 'highest of the year'
    end as origin,
    case
        when origin = 'measured' then days.sscr
        when origin = 'highest of the month' then months.highest_sscr
        when origin = 'highest of the year' then years.highest_sscr
    end as sscr,
    baselines.is_at_baseline_rate,
    case
        when origin = 'highest of the month' then least(baselines.sscr, months.highest_baseline_sscr)
        when origin = 'highest of the year' then least(baselines.sscr, years.highest_baseline_sscr)
        else baselines.sscr
    end as baseline_sscr
from {{ ref('am0018_measured_sscr') }} as days
join {{ ref('am0018_month_sscr') }} as months using (project_id, year, month)
join {{ ref('am0018_year_sscr') }} as years using (project_id, year)
join {{ ref('am0018_day_baselines') }} as baselines using (project_id, day, batch)
