-- title: Each row of the customers' fuel belongs to a plant that burns fuel
-- cite: VM0002, options I.A.a and II.A.a.i
-- grain: project_id, row_id
-- check: customer-fuel-unmatched
-- voids: vm0002_plant_performance
-- note: A misspelt name would take a fuel out of its plant's mix.
-- message: customer_fuel has '{fuel}' for the {carrier} of '{customer}' in {data_year}, but customer_heat has no boiler of that
--   name and carrier. Correct the name; the fuel behind a heat exchanger belongs to the customer's steam.
-- subject: line {line}
-- year: The year of the data, or of a late customer's first supply
select
    burnt.project_id, burnt.row_id, burnt.year as data_year, burnt.customer, burnt.carrier, burnt.fuel, burnt.file, burnt.line,
    greatest(burnt.year, coalesce(plants.late_from, 0)) as year,
    count(given.row_id) > 0 and not coalesce(plants.is_from_steam, false) as passed
from {{ ref('customer_fuel') }} as burnt
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('vm0002_plants') }} as plants using (project_id, customer, carrier)
left join {{ ref('customer_heat') }} as given
    on given.project_id = burnt.project_id and given.customer = burnt.customer and given.carrier = burnt.carrier
left join {{ ref('historical_years') }} as chosen on chosen.project_id = burnt.project_id and chosen.year = burnt.year
where burnt.quantity > 0 and burnt.year <= year(projects.span_end)
    and (burnt.year >= year(projects.project_start) - 3 or chosen.year is not null)
group by
    burnt.project_id, burnt.row_id, burnt.year, burnt.customer, burnt.carrier, burnt.fuel, burnt.file, burnt.line,
    plants.is_from_steam, plants.late_from
