-- title: The customers' fuels, logged or assumed, which earn only if they are fossil
-- cite: VM0002, baseline emissions
-- grain: project_id, year, fuel, co2_t_gj
-- adds_to: baseline_fuels
-- filters: given, factors
select
    plants.project_id, plants.fault_year as year, given.fuel, factors.co2_low_t_gj as co2_t_gj,
    min(given.file) as file,
    min(given.line) as line
from {{ ref('vm0002_counted_years') }} as plants
left join {{ ref('customer_heat') }} as made using (project_id, year, customer, carrier)
left join {{ ref('customer_fuel') }} as burnt using (project_id, year, customer, carrier)
join {{ ref('fuel_rows') }} as given
    on given.project_id = plants.project_id and given.year = plants.year
    and given.fuel in (case when burnt.quantity > 0 then burnt.fuel end, made.assumed_fuel, plants.assumed_fuel)
join {{ ref('fuel_row_factors') }} as factors on factors.project_id = given.project_id and factors.row_id = given.row_id
where factors.co2_low_t_gj is not null
group by all
