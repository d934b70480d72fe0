-- title: A fuel that an existing plant gave up has a row of 0, where a lost row would change the factor
-- cite: VM0002, fuel switching
-- grain: project_id, year, customer, carrier, fuel
-- ruling: vm0002-customer-rows
-- check: customer-fuel-absent
-- severity: warning
-- message: The {carrier} of '{customer}' burnt '{fuel}' in {other_year}, but customer_fuel has no row for it in {year}, so it
--   counts as not burnt. Add its row, with 0 to confirm that.
-- subject: '{customer}' {carrier} {fuel}
select
    absent.project_id, absent.year, absent.customer, absent.carrier, absent.fuel, absent.other_year, absent.file, absent.line,
    not absent.could_raise and absent.fall <= 0.1 as passed
from {{ ref('vm0002_absent_fuels') }} as absent
