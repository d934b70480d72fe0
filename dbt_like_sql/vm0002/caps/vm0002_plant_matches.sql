-- title: Whether two customers give the same history for a carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier, other_customer
-- filters: other
-- note: One mistyped year must not give each customer of a plant its whole cap.
-- years: The historical years that both have, and in which either made heat
-- like_years: Those in which their heat is the same
-- is_identical: It is the same in all of them
-- is_alike: It is the same in at least half of them; ruling vm0002-heat-cap
select
    own.project_id, own.customer, own.carrier, other.customer as other_customer,
    count(*) filter (where own.stated_gj > 0 or other.stated_gj > 0) as years,
    count(*) filter (where own.stated_gj > 0 and abs(own.stated_gj - other.stated_gj) <= own.stated_gj / 1000000) as like_years,
    like_years > 0 and like_years = years as is_identical,
    like_years > 0 and like_years * 2 >= years as is_alike
from {{ ref('vm0002_plant_heat') }} as own
join {{ ref('vm0002_plant_heat') }} as other
    on other.project_id = own.project_id and other.year = own.year and other.carrier = own.carrier and other.is_history
    and other.customer <> own.customer
where own.is_history
group by own.project_id, own.customer, own.carrier, other.customer
