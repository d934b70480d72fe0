-- title: Supply that counts net has a return temperature in every reading
-- cite: VM0002, monitoring of the return temperature
-- grain: project_id, year, month, customer, carrier, metering
-- ruling: vm0002-return-heat
-- check: supply-return-incomplete
-- severity: warning
-- filters: plants
-- message: In {year}-{month:02d} some {carrier} supplied to '{customer}' has no return_temperature below its temperature, so it
--   counts as zero. Add it to heat_supply.
-- subject: {year}-{month:02d} '{customer}' {carrier}
select
    months.project_id, months.year, months.month, months.customer, months.carrier, months.metering, months.file, months.line,
    not months.lacks_return as passed
from {{ ref('vm0002_supply_months') }} as months
join {{ ref('vm0002_plants') }} as plants using (project_id, customer, carrier)
where plants.is_net
