-- title: Each fuel's kind is stated
-- cite: AM0054 v01, monitoring of the fuels used in the boiler
-- grain: project_id, fuel
-- check: fuel-kind-missing
-- severity: warning
-- section: applicability
-- message: '{fuel}' has no kind, so it cannot be confirmed as residual oil. Write residual_fuel_oil under `kind` in
--   fuel_properties.
select burnt.project_id, burnt.fuel, count(burnt.kind) = count(*) as passed
from {{ ref('fuel_burnt') }} as burnt
group by all
