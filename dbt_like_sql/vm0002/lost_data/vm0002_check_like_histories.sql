-- title: Customers whose histories agree in only one of three years say whether they have one plant
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier, other_customer
-- ruling: vm0002-heat-cap
-- check: shared-plant-possible
-- severity: warning
-- message: '{customer}' and '{other_customer}' have the same {carrier} in one historical year but not in the others, so each has a
--   cap of its own. If one plant serves both, correct customer_heat. Name each one's `plant` in the table customers.
-- subject: '{customer}' and '{other_customer}'
select
    matches.project_id, matches.customer, matches.carrier, matches.other_customer,
    matches.is_alike or matches.like_years = 0 or (own.plant is not null and other.plant is not null) as passed
from {{ ref('vm0002_plant_matches') }} as matches
join {{ ref('vm0002_plants') }} as own using (project_id, customer, carrier)
join {{ ref('vm0002_plants') }} as other
    on other.project_id = matches.project_id and other.customer = matches.other_customer and other.carrier = matches.carrier
where matches.customer < matches.other_customer
