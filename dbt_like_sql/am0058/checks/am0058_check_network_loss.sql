-- title: The network loses between none and half of the heat produced
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id, year
-- ruling: am0058-cross-check
-- check: heat-balance
-- severity: warning
-- section: quality
-- message: In {year} the sub-stations supplied {observed:,.0f} GJ of the {highest:,.0f} GJ produced, which is no plausible
--   network loss. Check the meters and their units, and look for missing readings.
select
    balance.project_id, balance.year,
    balance.supplied_gj as observed, balance.produced_gj / 2 as lowest, balance.produced_gj as highest
from {{ ref('am0058_heat_balance') }} as balance
