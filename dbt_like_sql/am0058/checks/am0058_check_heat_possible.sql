-- title: The sub-stations' heat could have been produced
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id, year
-- ruling: am0058-cross-check
-- check: heat-exceeds-production
-- section: quality
-- message: In {year} the sub-stations supplied {observed:,.0f} GJ, but {produced_gj:,.0f} GJ were produced, from {fuel_gj:,.0f}
--   GJ of fuel. Check the units of substation_heat and heat_sources, and look for a source that is missing.
select
    balance.project_id, balance.year, balance.produced_gj, fuel.energy_gj as fuel_gj,
    balance.supplied_gj as observed,
    least(balance.produced_gj + balance.unlogged_gj, fuel.energy_gj * 1.11) * 1.05 as highest
from {{ ref('am0058_heat_balance') }} as balance
join {{ ref('fuel_emissions') }} as fuel using (project_id, year)
