-- title: New buildings do not count only because boiler heat is understated
-- cite: AM0058 v02, baseline step 1(b)
-- grain: project_id, year
-- ruling: am0058-cross-check
-- filters: fuel, balance, heat
-- check: boiler-heat-understated
-- section: quality
-- note: The methodology's appendix knows no boiler below 45 %.
-- message: In {year} the boilers logged {boiler_heat_gj:,.0f} GJ of heat, too little for their {fuel_gj:,.0f} GJ of fuel or for
--   the sub-stations' meters. They may have made {possible_gj:,.0f} GJ, against the plant's {chp_heat_gj:,.0f} GJ. Check
--   their heat and its unit, and look for zeros in place of readings: it decides on new buildings.
-- possible_gj: [GJ] The boilers' heat, with what their log seems to lack
select
    produced.project_id, produced.year, produced.boiler_heat_gj, produced.chp_heat_gj, fuel.fuel_gj,
    case
        when balance.supplied_gj > (balance.produced_gj + balance.unlogged_gj) * 1.05 then fuel.fuel_gj
        else greatest(fuel.fuel_gj * 0.45, produced.boiler_heat_gj + coalesce(months.shortfall_gj, 0))
    end as possible_gj,
    possible_gj < produced.chp_heat_gj as passed
from {{ ref('am0058_heat_produced') }} as produced
join {{ ref('am0058_fuel_by_kind') }} as fuel using (project_id, year)
join {{ ref('am0058_heat_balance') }} as balance using (project_id, year)
left join {{ ref('am0058_boiler_shortfalls') }} as months using (project_id, year)
join {{ ref('am0058_category_heat') }} as heat using (project_id, year)
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
where fuel.kind = 'boiler' and factors.building_type = 'new' and heat.credited_gj > 0
group by all
