-- title: The customers and carriers that one existing plant serves, each beside all of them
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier, other_customer, other_carrier
-- ruling: vm0002-heat-cap
-- is_named: Both name their plant. Otherwise their histories decide
-- is_renewed_alike: Their equipment counts as new from the same year
-- is_identical: ; nullable
select
    own.project_id, own.customer, own.carrier, other.customer as other_customer, other.carrier as other_carrier,
    own.plant is not null and other.plant is not null as is_named,
    own.new_from = other.new_from as is_renewed_alike,
    matches.is_identical
from {{ ref('vm0002_plants') }} as own
join {{ ref('vm0002_plants') }} as other using (project_id)
left join {{ ref('vm0002_plant_matches') }} as matches
    on matches.project_id = own.project_id and matches.customer = own.customer and matches.carrier = own.carrier
    and matches.other_customer = other.customer and matches.carrier = other.carrier
where other.customer = own.customer or coalesce(other.plant = own.plant, matches.is_alike, false)
