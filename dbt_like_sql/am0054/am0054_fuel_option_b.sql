-- title: Baseline fuel energy from the efficiency-load function (option B)
-- cite: AM0054 v01 eq. 3 and 5
-- grain: project_id, period_start
-- adds_to: am0054_baseline_fuel
-- heat_gj: HG_PJ,y [GJ] Heat generated
-- intervals: N_t [] Intervals logged; cite AM0054 v01 eq. 5; ruling am0054-leap-year
-- baseline_fuel_gj: FC_BL,y × NCV_RFO,y [GJ] Fuel energy without emulsion; cite AM0054 v01 eq. 3;
--   ruling am0054-fuel-units, am0054-leap-year
-- lowest_share: [fraction] The lowest efficiency used, as a share of the lowest that was measured
select
    intervals.project_id,
    intervals.period_start,
    intervals.year,
    sum(intervals.heat_gj) as heat_gj,
    count(*) as intervals,
    sum(intervals.baseline_fuel_gj) as baseline_fuel_gj,
    min(intervals.efficiency / intervals.lowest_tested_efficiency) as lowest_share
from {{ ref('am0054_intervals') }} as intervals
group by all
