-- title: New buildings do not count only because boiler heat is understated
-- cite: AM0058 v02, baseline step 1(b)
-- grain: project_id, year
-- filters: fuel
-- check: boiler-heat-understated
-- section: quality
-- note: The methodology's appendix knows no boiler below 45 %.
-- message: In {year} the boilers logged {boiler_heat_gj:,.0f} GJ of heat from {fuel_gj:,.0f} GJ of fuel, which even a poor
--   boiler turns into more than the plant's {chp_heat_gj:,.0f} GJ. Check their heat and its unit: it decides on new buildings.
select
    produced.project_id, produced.year, produced.boiler_heat_gj, produced.chp_heat_gj, fuel.fuel_gj,
    fuel.fuel_gj * 0.45 < produced.chp_heat_gj as passed
from {{ ref('am0058_heat_produced') }} as produced
join {{ ref('am0058_fuel_by_kind') }} as fuel using (project_id, year)
where fuel.kind = 'boiler' and produced.new_buildings_count
