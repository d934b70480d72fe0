-- title: The baseline SSCR at each day's rate of production
-- cite: AM0018 v03 step 8, option 2 (4)
-- grain: project_id, day, batch
-- is_at_baseline_rate: Its shifts ran within the baseline's range; ruling thresholds
-- sscr: SSCR_avg,BL [t per unit] The baseline's mean, or the curve; ruling am0018-sscr-curve, am0018-reverified; nullable
select
    days.project_id, days.day, days.batch, days.year, days.unit,
    abs(days.shift_production - baseline.nameplate) <= 0.05 * baseline.nameplate * (1 + 1e-9) as is_at_baseline_rate,
    case
        when curve.sscr is null or not baseline.is_first or (is_at_baseline_rate and not days.is_reverified) then baseline.sscr
        when days.sscr is not null and not is_at_baseline_rate then curve.sscr
        else least(curve.sscr, baseline.sscr)
    end as sscr
from {{ ref('am0018_measured_sscr') }} as days
join {{ ref('am0018_baseline_sscr') }} as baseline using (project_id, baseline_from)
left join {{ ref('am0018_curve_sscr') }} as curve using (project_id, day, batch)
