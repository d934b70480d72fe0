-- title: Each existing plant has its fuel for every year
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, data_year, customer, carrier
-- ruling: vm0002-customer-rows
-- check: customer-fuel-missing
-- voids: vm0002_plant_performance
-- message: customer_fuel has no row for the {carrier} of '{customer}' in {data_year}. Add it, with a quantity of 0 if the plant
--   burnt nothing.
-- subject: '{customer}' {carrier}
select
    plants.project_id, plants.fault_year as year, plants.year as data_year, plants.customer, plants.carrier,
    count(burnt.row_id) > 0 as passed
from {{ ref('vm0002_plant_years') }} as plants
left join {{ ref('customer_heat') }} as given using (project_id, year, customer, carrier)
left join {{ ref('customer_fuel') }} as burnt using (project_id, year, customer, carrier)
where not plants.is_from_steam and (plants.method = 'fuel' or coalesce(given.assumed_fuel, plants.assumed_fuel) is null)
group by all
