-- title: The IPCC kind of each named fuel
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.1
-- grain: project_id, fuel
select given.project_id, given.fuel, min(given.kind) as kind
from {{ ref('fuel_rows') }} as given
where given.family is not null
group by all
