-- title: The project's and the baseline's SSCR for each day or batch
-- cite: AM0018 v03 step 8
-- grain: project_id, day, batch
-- origin: Where the day's SSCR comes from; ruling am0018-project-outliers
-- sscr: SSCR_PR,d,y [t per unit] The project's SSCR; cite AM0018 v03 eq. 7; ruling am0018-project-outliers; nullable
-- is_at_baseline_rate: Its shifts ran within the baseline's range; ruling thresholds
-- baseline_sscr: SSCR_avg,BL [t per unit] The baseline's SSCR; ruling am0018-sscr-curve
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
    abs(days.shift_production - baseline.nameplate) <= 0.05 * baseline.nameplate * (1 + 1e-9) as is_at_baseline_rate,
    case
        when curve.sscr is null or not baseline.is_first or is_at_baseline_rate then baseline.sscr
        when origin = 'measured' then curve.sscr
        else least(curve.sscr, baseline.sscr)
    end as baseline_sscr
from {{ ref('am0018_measured_sscr') }} as days
join {{ ref('am0018_month_sscr') }} as months using (project_id, year, month)
join {{ ref('am0018_year_sscr') }} as years using (project_id, year)
join {{ ref('am0018_baseline_sscr') }} as baseline using (project_id, baseline_from)
left join {{ ref('am0018_curve_sscr') }} as curve using (project_id, day, batch)
