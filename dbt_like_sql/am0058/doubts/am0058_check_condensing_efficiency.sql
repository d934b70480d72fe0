-- title: In the months without heat, the plant is as efficient as its baseline
-- cite: heatledger, doubts
-- grain: project_id, period_start
-- check: plant-gain-unstated
-- severity: doubt
-- section: quality
-- suspects: parameters.plant_efficiency_gain = suggested by item
-- filters: months, power
-- note: Without heat extraction the plant runs as its baseline would. Two months and 2 % allow for the weighing of its fuel.
-- message: In {months} months from {period_start} without heat extraction, the plant turned {observed:.1%} of its fuel into
--   electricity, but its baseline has {baseline_efficiency:.1%}. Check plant_efficiency, and state any upgrade as
--   plant_efficiency_gain.
-- months: Whole months without heat
-- observed: [fraction] Electricity per unit of fuel energy in them
-- highest: [fraction] The most that passes; nullable
-- suggested: [fraction] The gain that would give the baseline that efficiency
select
    periods.project_id,
    periods.period_start,
    periods.year,
    gain.item,
    factors.efficiency as baseline_efficiency,
    count(*) as months,
    sum(power.power_gj) / sum(months.fuel_gj) as observed,
    case when count(*) >= 2 then 1.02 * factors.efficiency end as highest,
    gain.value + observed - factors.efficiency as suggested
from {{ ref('am0058_power_factors') }} as factors
join {{ ref('periods') }} as periods using (project_id, period_start, year)
join {{ ref('parameters') }} as gain
    on gain.project_id = periods.project_id and gain.name = 'plant_efficiency_gain'
    and periods.period_start between coalesce(gain.valid_from, periods.period_start) and coalesce(gain.valid_until, periods.period_start)
join {{ ref('fuel_month_balances') }} as months
    on months.project_id = periods.project_id and months.year = periods.year
    and make_date(months.year, months.month, 1) >= periods.period_start and make_date(months.year, months.month, 28) <= periods.period_end
join {{ ref('am0058_power_outputs') }} as power
    on power.project_id = months.project_id and power.year = months.year and power.month = months.month
    and power.equipment = months.equipment
where months.is_aligned and months.fuel_gj > 0 and months.output_gj < 1.02 * power.power_gj
group by periods.project_id, periods.period_start, periods.year, gain.item, gain.value, factors.efficiency
