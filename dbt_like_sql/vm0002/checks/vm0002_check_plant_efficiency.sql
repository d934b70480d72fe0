-- title: Each existing plant turns at least half of its fuel or steam into heat
-- cite: VM0002, quality control of HEC
-- grain: project_id, year, customer, carrier
-- check: customer-efficiency-low
-- severity: warning
-- section: quality
-- message: In {year} the {carrier} of '{customer}' is only {heat_high_gj:,.0f} GJ from {input_gj:,.0f} GJ of fuel or steam. Unless
--   the plant was on standby, check customer_heat and customer_fuel; too little heat can raise the baseline factor.
-- subject: '{customer}' {carrier}
select
    plants.project_id, plants.year, plants.customer, plants.carrier, plants.heat_high_gj, plants.input_gj, plants.file, plants.line,
    plants.heat_high_gj >= plants.input_gj / 2 as passed
from {{ ref('vm0002_plant_balances') }} as plants
