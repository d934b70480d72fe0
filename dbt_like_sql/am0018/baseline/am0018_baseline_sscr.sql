-- title: The baseline SSCR
-- cite: AM0018 v03 eq. 4
-- grain: project_id, baseline_from
-- nameplate: P_nameplate [unit] Capacity for a shift or batch
-- operating_days: Days or batches with production
-- representative_days: Those with an SSCR of their own
-- days_out_of_range: The others
-- lowest_sscr: [t per unit] The lowest daily SSCR; nullable
-- total_sscr: Σ SSCR_BL,d [t per unit] The sum over the representative days
-- sscr: SSCR_avg,BL [t per unit] Baseline SSCR; ruling am0018-baseline-outliers; nullable
-- turbine_ratio: [t per unit] The turbine's mean steam per unit of output; ruling am0018-turbine-balance; nullable
select
    terms.project_id,
    terms.baseline_from,
    terms.baseline_until,
    terms.is_first,
    terms.unit,
    terms.nameplate,
    count(*) filter (where days.state <> 'shut') as operating_days,
    count(*) filter (where days.state = 'representative') as representative_days,
    operating_days - representative_days as days_out_of_range,
    min(days.sscr) as lowest_sscr,
    sum(coalesce(days.sscr, 0)) as total_sscr,
    case
        when representative_days = 0 then null
        when days_out_of_range * 10 <= operating_days then total_sscr / representative_days
        else (total_sscr + days_out_of_range * lowest_sscr) / operating_days
    end as sscr,
    sum(coalesce(days.turbine_ratio, 0)) / nullif(representative_days, 0) as turbine_ratio
from {{ ref('am0018_baseline_terms') }} as terms
left join {{ ref('am0018_baseline_days') }} as days using (project_id, baseline_from)
group by terms.project_id, terms.baseline_from, terms.baseline_until, terms.is_first, terms.unit, terms.nameplate
