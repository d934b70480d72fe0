-- title: Electricity supplied in each period of constant plant efficiency
-- cite: AM0058 v02, monitoring of EG_PA,y
-- grain: project_id, period_start
-- note: A missing reading counts as zero, which lowers the credit.
-- generated_mwh: EG_PA [MWh] Electricity supplied to the grid; ruling straddling-interval
select
    periods.project_id,
    periods.period_start,
    periods.year,
    coalesce(sum(generation.energy_mwh) filter (where generation.day is not null), 0) as generated_mwh
from {{ ref('periods') }} as periods
left join {{ ref('generation') }} as generation
    on generation.project_id = periods.project_id
    and generation.year = periods.year
    and generation.day between periods.period_start and periods.period_end
group by all
