-- title: The boiler's fuel could have raised the process's steam
-- cite: Conservation of energy
-- grain: project_id, year, month
-- check: steam-exceeds-fuel
-- section: quality
-- message: In {year}-{month:02d} the process took {observed:,.0f} GJ of steam, but the boiler burnt {highest:,.0f} GJ of fuel
--   on those days. Check the units of steam, boiler_fuel and ncv, and look for missing fuel rows.
-- subject: {year}-{month:02d}
-- observed: [GJ] Net heat in the process's steam
-- highest: [GJ] Fuel energy
select
    days.project_id, days.year, days.month, min(days.file) as file, min(days.line) as line,
    sum(days.steam_gj) as observed,
    sum(days.fuel_gj) as highest
from {{ ref('am0018_day_balances') }} as days
group by days.project_id, days.year, days.month
