-- title: What a gap in a customer's carrier with the lower factor may have taken from the other
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- ruling: vm0002-supply-gap
-- filters: other, gappy_factor, other_factor
-- logged_t: [t CO2] The customer's baseline as logged
-- filled_t: [t CO2] The same with the gap filled
-- scale: [fraction] What counts of the customer's heat
select
    gappy.project_id, gappy.year, gappy.customer,
    (gappy.capped_gj * gappy_factor.factor_t_gj + other.capped_gj * other_factor.factor_t_gj) * scales.scale as logged_t,
    (gappy.filled_gj * gappy_factor.factor_t_gj + other.capped_gj * other_factor.factor_t_gj)
        * case when gappy.filled_gj + other.capped_gj > scales.cap_gj then scales.cap_gj / (gappy.filled_gj + other.capped_gj) else 1 end
        as filled_t,
    case when filled_t < logged_t then filled_t / logged_t else 1 end as scale
from {{ ref('vm0002_capped_supply') }} as gappy
join {{ ref('vm0002_customer_scales') }} as scales using (project_id, year, customer)
join {{ ref('vm0002_factors') }} as gappy_factor using (project_id, year, customer, carrier)
join {{ ref('vm0002_capped_supply') }} as other
    on other.project_id = gappy.project_id and other.year = gappy.year and other.customer = gappy.customer
join {{ ref('vm0002_factors') }} as other_factor
    on other_factor.project_id = other.project_id and other_factor.year = other.year
    and other_factor.customer = other.customer and other_factor.carrier = other.carrier
where gappy.has_gap and gappy_factor.factor_t_gj < other_factor.factor_t_gj
