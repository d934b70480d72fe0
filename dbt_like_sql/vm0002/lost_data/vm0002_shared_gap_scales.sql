-- title: What a gap at a customer with a lower factor may have taken from the others, under a carrier's shared cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-supply-gap
-- filters: other
-- logged_t: [t CO2] The baseline of the carrier's customers as logged
-- filled_t: [t CO2] The whole cap at the lowest factor of a customer with a gap; nullable
-- scale: [fraction] What counts of the customer's heat
select
    own.project_id, own.year, own.customer, own.carrier,
    sum(other.capped_gj * coalesce(factors.factor_t_gj, 0)) as logged_t,
    min(other.plant_cap_gj * factors.factor_t_gj) filter (where other.has_gap) as filled_t,
    case when filled_t < logged_t then filled_t / logged_t else 1 end as scale
from {{ ref('vm0002_capped_supply') }} as own
join {{ ref('vm0002_plant_sharers') }} as sharers
    on sharers.project_id = own.project_id and sharers.customer = own.customer and sharers.carrier = own.carrier
    and sharers.other_carrier = own.carrier
join {{ ref('vm0002_capped_supply') }} as other
    on other.project_id = own.project_id and other.year = own.year and other.customer = sharers.other_customer
    and other.carrier = own.carrier
join {{ ref('vm0002_factors') }} as factors
    on factors.project_id = other.project_id and factors.year = other.year and factors.customer = other.customer
    and factors.carrier = other.carrier
where own.customers > 1
group by own.project_id, own.year, own.customer, own.carrier
