-- title: Each fuel that counts for leakage is of a known kind
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year, role, fuel, properties_year
-- ruling: upstream-defaults
-- check: upstream-kind-unknown
-- severity: warning
-- message: The kind of '{fuel}' in {properties_year} is not known, so in {year} it offsets no upstream methane if it is
--   displaced, and is taken for gas if it is burnt. Give its IPCC name as `kind` in fuel_properties.
-- subject: {fuel}
select fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.family is not null as passed
from {{ ref('upstream_factors') }} as fuels
