-- title: The mean factor of the heat under each plant's total cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- filters: supply
-- has_gap: Part of that heat is unknown
-- factor_t_gj: [t CO2/GJ] The mean, by heat
select
    scales.project_id, scales.year, scales.customer,
    bool_or(supply.has_gap) as has_gap,
    sum(supply.capped_gj * coalesce(factors.factor_t_gj, 0)) / scales.total_gj as factor_t_gj
from {{ ref('vm0002_customer_scales') }} as scales
join {{ ref('vm0002_fellow_customers') }} as fellows using (project_id, customer)
join {{ ref('vm0002_capped_supply') }} as supply
    on supply.project_id = scales.project_id and supply.year = scales.year and supply.customer = fellows.other_customer
join {{ ref('vm0002_factors') }} as factors
    on factors.project_id = supply.project_id and factors.year = supply.year and factors.customer = supply.customer
    and factors.carrier = supply.carrier
where scales.total_gj > 0
group by scales.project_id, scales.year, scales.customer, scales.total_gj
