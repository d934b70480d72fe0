-- title: The year's heat, baseline fuel energy and oxidation factor
-- cite: AM0054 v01, baseline emissions
-- grain: project_id, year
-- note: A period without heat readings counts as zero, which lowers the credit.
-- heat_gj: HG_PJ,y [GJ] Heat generated
-- baseline_fuel_gj: FC_BL,y × NCV_RFO,y [GJ] Fuel energy without emulsion
-- oxidation: OXID_BL,RFO [fraction] Oxidation factor; ruling am0054-retest
select
    periods.project_id,
    periods.year,
    coalesce(sum(fuel.heat_gj) filter (where fuel.year is not null), 0) as heat_gj,
    coalesce(sum(fuel.baseline_fuel_gj) filter (where fuel.year is not null), 0) as baseline_fuel_gj,
    case
        when count(*) = 1 or baseline_fuel_gj = 0 then min(periods.oxidation)
        else sum(periods.oxidation * fuel.baseline_fuel_gj) filter (where fuel.year is not null) / baseline_fuel_gj
    end as oxidation
from {{ ref('am0054_oxidation') }} as periods
left join {{ ref('am0054_baseline_fuel') }} as fuel using (project_id, period_start)
group by periods.project_id, periods.year
