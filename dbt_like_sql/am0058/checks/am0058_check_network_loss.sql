-- title: The network loses between none and half of the heat produced
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id, year
-- ruling: am0058-cross-check
-- check: heat-balance
-- severity: warning
-- section: quality
-- suspects: substation_heat.heat_gj * scale by year
-- message: In {year} the sub-stations supplied {observed:,.0f} GJ of the {highest:,.0f} GJ produced, which is no plausible
--   network loss. Check the meters and their units, and look for missing readings.
-- scale: The share of the heat supplied that can have been produced; nullable
select
    balance.project_id, balance.year,
    balance.supplied_gj as observed, balance.produced_gj / 2 as lowest, balance.produced_gj as highest,
    case when observed > highest + balance.unlogged_gj then (highest + balance.unlogged_gj) / observed end as scale
from {{ ref('am0058_heat_balance') }} as balance
