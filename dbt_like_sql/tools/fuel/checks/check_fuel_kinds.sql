-- title: Each fuel's kind is an IPCC name
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.1
-- grain: project_id, fuel
-- check: fuel-kind
-- severity: warning
-- message: The kind '{kind}' of '{fuel}' is not an IPCC name that heatledger knows, so its properties cannot be checked.
--   Use a name such as residual_fuel_oil, natural_gas, other_bituminous_coal or wood.
select
    given.project_id,
    given.fuel,
    min(given.kind) as kind,
    min(given.file) as file,
    min(given.line) as line,
    count(given.family) = count(*) as passed
from {{ ref('fuel_rows') }} as given
where given.kind is not null
group by all
