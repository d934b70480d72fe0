-- title: The heat is plausible for the fuel burnt
-- cite: AM0054 v01, monitoring of heat and fuel
-- grain: project_id, year
-- check: low-efficiency
-- severity: warning
-- section: quality
-- message: In {year} the heat is only {observed:.1%} of the fuel's energy. Look for gaps in the heat log or a wrong unit;
--   either lowers the credit.
-- observed: [fraction] The implied efficiency
select balance.project_id, balance.year, balance.efficiency as observed, 0.5 as lowest
from {{ ref('check_implied_efficiency') }} as balance
where balance.efficiency is not null
