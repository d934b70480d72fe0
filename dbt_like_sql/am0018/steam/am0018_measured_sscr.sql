-- title: The SSCR that each day or batch measured
-- cite: AM0018 v03 eq. 7
-- grain: project_id, day, batch
-- is_reverified: The nameplate has been raised since the baseline was measured; ruling am0018-reverified, thresholds
-- is_on_curve: It ran outside the range, and is compared with the curve; ruling am0018-sscr-curve, am0018-reverified
-- sscr: SSCR_PR,d,y [t per unit] Its own SSCR; cite AM0018 v03 eq. 7; ruling am0018-representative; nullable
-- shift_production: [unit] Mean output of the shifts that count, or else the nameplate
-- curve_production: [unit] The output at which the curve is read; ruling am0018-reverified; quiet
select
    days.project_id, days.day, days.batch, days.month, days.year, days.unit, days.state, days.is_above, terms.baseline_from,
    periods.nameplate_per_shift > terms.nameplate * (1 + 1e-9) as is_reverified,
    days.state = 'no representative shift' and days.full_shifts > 0 and terms.is_first
        and coalesce(curve.uses_curve, false) and (days.is_above or not is_reverified) as is_on_curve,
    case
        when days.state = 'representative' then days.full_day_steam_t / days.full_day_production
        when is_on_curve then days.full_steam_t / days.full_production
    end as sscr,
    case
        when days.state = 'representative' then days.representative_production / days.representative_shifts
        when days.full_shifts > 0 then days.full_production / days.full_shifts
        else periods.nameplate_per_shift
    end as shift_production,
    case
        when is_reverified and sscr is null then greatest(shift_production, periods.nameplate_per_shift)
        else shift_production
    end as curve_production,
    days.file
from {{ ref('am0018_days') }} as days
join {{ ref('periods') }} as periods using (project_id, period_start)
join {{ ref('am0018_baseline_terms') }} as terms
    on terms.project_id = days.project_id and days.day between terms.baseline_from and terms.baseline_until
left join {{ ref('am0018_curve_years') }} as curve on curve.project_id = days.project_id and curve.year = days.year
