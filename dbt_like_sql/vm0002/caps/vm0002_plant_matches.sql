-- title: Whether two customers give the same history for a carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier, other_customer
-- filters: other
-- is_identical: The heat is the same, and not always 0, in the historical years that both have; ruling vm0002-heat-cap
-- has_like_year: It is so in at least one of those years
select
    own.project_id, own.customer, own.carrier, other.customer as other_customer,
    bool_and(abs(own.stated_gj - other.stated_gj) <= own.stated_gj / 1000000) and max(own.stated_gj) > 0 as is_identical,
    bool_or(own.stated_gj > 0 and abs(own.stated_gj - other.stated_gj) <= own.stated_gj / 1000000) as has_like_year
from {{ ref('vm0002_plant_heat') }} as own
join {{ ref('vm0002_plant_heat') }} as other
    on other.project_id = own.project_id and other.year = own.year and other.carrier = own.carrier and other.is_history
    and other.customer <> own.customer
where own.is_history
group by own.project_id, own.customer, own.carrier, other.customer
