-- title: When each oil was burnt in each year
-- cite: AM0054 v01, monitoring of the fuels used in the boiler
-- grain: project_id, year, fuel
select burnt.project_id, burnt.year, burnt.fuel, min(burnt.first_day) as first_day, max(burnt.last_day) as last_day
from {{ ref('fuel_quantities') }} as burnt
group by all
