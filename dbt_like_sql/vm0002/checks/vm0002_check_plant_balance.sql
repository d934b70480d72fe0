-- title: Each existing plant's heat is in keeping with its fuel or steam
-- cite: Conservation of energy
-- grain: project_id, year, data_year, customer, carrier
-- ruling: vm0002-customer-rows
-- check: customer-balance
-- section: quality
-- voids: vm0002_plant_performance
-- note: Too little heat matters as well as too much, since that year may hold the lowest intensity.
-- message: In {data_year} the {carrier} of '{customer}' is {heat_high_gj:,.0f} GJ from {input_gj:,.0f} GJ of fuel or steam, which
--   no plant achieves. Check the units in customer_heat, customer_fuel and fuel_properties, and look for a missing row.
-- subject: '{customer}' {carrier}
select
    plants.project_id, plants.fault_year as year, plants.year as data_year, plants.customer, plants.carrier,
    plants.heat_high_gj, plants.input_gj, plants.file, plants.line,
    plants.least_gj <= plants.input_gj * 1.11
        and (plants.is_standby or plants.heat_high_gj >= plants.input_gj * case when plants.is_history then 0.3 else 0.05 end) as passed
from {{ ref('vm0002_plant_balances') }} as plants
