-- title: Each existing plant has data for the years from the project's start to the crediting start
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-history
-- check: customer-year-absent
-- severity: warning
-- message: The {carrier} of '{customer}' has no data for {year}, between its history and the crediting start. If they exist,
--   add them to customer_heat and customer_fuel, since that year may hold the lowest intensity.
-- subject: '{customer}' {carrier}
select interim.project_id, interim.year, interim.customer, interim.carrier, interim.is_counted as passed
from {{ ref('vm0002_interim_years') }} as interim
where not interim.is_before_project
