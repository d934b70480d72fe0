-- title: The SSCR that each day or batch measured
-- cite: AM0018 v03 eq. 7
-- grain: project_id, day, batch
-- is_on_curve: It ran outside the range, and is compared with the curve; ruling am0018-sscr-curve
-- sscr: SSCR_PR,d,y [t per unit] Its own SSCR; ruling am0018-representative; nullable
-- shift_production: [unit] Mean output of the shifts that count, or else the nameplate
select
    days.project_id, days.day, days.batch, days.month, days.year, days.unit, days.state, days.is_above, terms.baseline_from,
    days.state = 'no representative shift' and days.full_shifts > 0 and terms.is_first
        and coalesce(curve.uses_curve, false) as is_on_curve,
    case
        when days.state = 'representative' then days.representative_steam_t / days.representative_production
        when is_on_curve then days.full_steam_t / days.full_production
    end as sscr,
    case
        when days.state = 'representative' then days.representative_production / days.representative_shifts
        when days.full_shifts > 0 then days.full_production / days.full_shifts
        else periods.nameplate_per_shift
    end as shift_production,
    days.file
from {{ ref('am0018_days') }} as days
join {{ ref('periods') }} as periods using (project_id, period_start)
join {{ ref('am0018_baseline_terms') }} as terms
    on terms.project_id = days.project_id and days.day between terms.baseline_from and terms.baseline_until
left join {{ ref('am0018_curve_years') }} as curve on curve.project_id = days.project_id and curve.year = days.year
