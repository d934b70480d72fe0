-- title: The oil's samples have dates
-- cite: AM0054 v01, monitoring of NCV and CO2 factor
-- grain: project_id, year, fuel
-- ruling: am0054-sampling
-- check: samples-undated
-- severity: warning
-- message: '{fuel}' has samples without a date in {year}, so the time between samplings cannot be judged. Give each its
--   sampled_on in fuel_properties.
select years.project_id, years.year, years.fuel, years.is_dated as passed
from {{ ref('am0054_check_sampling') }} as years
