-- title: The baseline SSCR
-- cite: AM0018 v03 eq. 4
-- grain: project_id, baseline_from
-- nameplate: P_nameplate [unit] Capacity for a shift or batch
-- operating_days: Days or batches with production
-- representative_days: Those with an SSCR of their own
-- days_out_of_range: The others
-- lowest_sscr: [t per unit] The lowest daily SSCR; nullable
-- total_sscr: [t per unit] The sum over the representative days
-- allocated_days: [] Days out of range that take the lowest SSCR, if they are over 10 %; ruling am0018-baseline-outliers
-- counted_days: D_w [] Days in the mean
-- counted_sscr: Σ SSCR_BL,d [t per unit] The sum over those days; nullable
-- sscr: SSCR_avg,BL [t per unit] Baseline SSCR; cite AM0018 v03 eq. 4; ruling am0018-baseline-outliers; nullable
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
    case when days_out_of_range * 10 > operating_days then days_out_of_range else 0 end as allocated_days,
    representative_days + allocated_days as counted_days,
    total_sscr + allocated_days * lowest_sscr as counted_sscr,
    counted_sscr / counted_days as sscr,
    sum(coalesce(days.turbine_ratio, 0)) / nullif(representative_days, 0) as turbine_ratio
from {{ ref('am0018_baseline_terms') }} as terms
left join {{ ref('am0018_baseline_days') }} as days using (project_id, baseline_from)
group by terms.project_id, terms.baseline_from, terms.baseline_until, terms.is_first, terms.unit, terms.nameplate
