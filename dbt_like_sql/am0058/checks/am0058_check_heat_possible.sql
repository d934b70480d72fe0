-- title: The sub-stations' heat could have been produced
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id, year
-- ruling: am0058-cross-check
-- check: heat-exceeds-production
-- section: quality
-- note: With no boiler in the logs, an excess is the only sign that one was lost from both, so only the meters' error is
--   allowed. In a short year, months that are split by time can differ by more.
-- message: In {year} the sub-stations supplied {observed:,.0f} GJ, but {produced_gj:,.0f} GJ were produced, from {fuel_gj:,.0f}
--   GJ of fuel. Check the units of substation_heat and heat_sources, and look for a source that is missing.
-- allowance: How many times the heat produced may be supplied
select
    balance.project_id, balance.year, balance.produced_gj, fuel.energy_gj as fuel_gj,
    balance.supplied_gj as observed,
    case when counts.sources = counts.chp_units and years.days >= 90 then 1.05 else 1.25 end as allowance,
    least((balance.produced_gj + balance.unlogged_gj) * allowance, fuel.energy_gj * 1.11 * 1.05) as highest
from {{ ref('am0058_heat_balance') }} as balance
join {{ ref('fuel_emissions') }} as fuel using (project_id, year)
join {{ ref('project_years') }} as years using (project_id, year)
join {{ ref('am0058_source_counts') }} as counts using (project_id)
