-- title: Baseline fuel energy at a constant efficiency (option A)
-- cite: AM0054 v01 eq. 2
-- grain: project_id, period_start
-- adds_to: am0054_baseline_fuel
-- filters: heat
-- heat_gj: HG_PJ,y [GJ] Heat generated; ruling straddling-interval
-- baseline_fuel_gj: FC_BL,y × NCV_RFO,y [GJ] Fuel energy without emulsion; cite AM0054 v01 eq. 2; ruling am0054-fuel-units
select
    periods.project_id,
    periods.period_start,
    periods.year,
    sum(heat.heat_gj) as heat_gj,
    heat_gj / periods.baseline_efficiency as baseline_fuel_gj
from {{ ref('am0054_constant_efficiency') }} as periods
join {{ ref('heat') }} as heat
    on heat.project_id = periods.project_id
    and heat.year = periods.year
    and heat.day between periods.period_start and periods.period_end
group by periods.project_id, periods.period_start, periods.year, periods.baseline_efficiency
