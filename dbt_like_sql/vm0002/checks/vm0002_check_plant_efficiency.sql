-- title: Each existing plant turns at least half of its fuel or steam into heat
-- cite: VM0002, quality control of HEC
-- grain: project_id, year, customer, carrier
-- check: customer-efficiency-low
-- severity: warning
-- section: quality
-- suspects: customer_fuel.quantity * scale by year, customer, carrier;
--   customer_heat.steam_t * scale by year, customer, carrier
-- message: In {year} the {carrier} of '{customer}' is only {heat_high_gj:,.0f} GJ from {input_gj:,.0f} GJ of fuel or steam. Unless
--   the plant was on standby, check customer_heat and customer_fuel; too little heat can raise the baseline factor.
-- subject: '{customer}' {carrier}
-- scale: The factor on its fuel or steam that would make it half, unless it was on standby; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier, plants.heat_high_gj, plants.input_gj, plants.file, plants.line,
    plants.heat_high_gj >= plants.input_gj / 2 as passed,
    case when plants.heat_high_gj > 0 and not plants.is_standby then 2 * plants.heat_high_gj / plants.input_gj end as scale
from {{ ref('vm0002_plant_balances') }} as plants
