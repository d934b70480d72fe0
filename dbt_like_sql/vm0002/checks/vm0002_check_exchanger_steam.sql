-- title: A heat exchanger's historical years have the steam that fed it
-- cite: VM0002, option II.B
-- grain: project_id, year, data_year, customer, carrier
-- check: exchanger-without-steam
-- voids: vm0002_exchanger_factors
-- message: '{customer}' made hot water from steam in {data_year}, but has no steam with its fuel in that year. Add them to
--   customer_heat and customer_fuel, or choose an option II.A.
select
    years.project_id, plants.fault_year as year, years.year as data_year, years.customer, years.carrier,
    heat.file, heat.line,
    years.factor_t_gj is not null as passed
from {{ ref('vm0002_exchanger_years') }} as years
join {{ ref('vm0002_plant_heat') }} as heat using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
where years.is_history and heat.heat_high_gj > 0
