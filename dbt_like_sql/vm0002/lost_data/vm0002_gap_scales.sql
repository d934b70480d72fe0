-- title: What a gap in the heat with a lower factor may have taken from the rest, under a plant's total cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- ruling: vm0002-supply-gap
-- filters: supply
-- added_gj: [GJ] Heat that would fill the gaps whose factor is below the mean
-- added_t: [t CO2] Its baseline
-- logged_t: [t CO2] The plant's baseline as logged
-- filled_t: [t CO2] The same with those gaps filled
-- scale: [fraction] What counts of the customer's heat
select
    means.project_id, means.year, means.customer,
    sum(
        case when supply.has_gap and factors.factor_t_gj < means.factor_t_gj * 0.999999999 then supply.filled_gj - supply.capped_gj else 0 end
    ) as added_gj,
    sum(
        case
            when supply.has_gap and factors.factor_t_gj < means.factor_t_gj * 0.999999999
                then (supply.filled_gj - supply.capped_gj) * factors.factor_t_gj
            else 0
        end
    ) as added_t,
    scales.total_gj * means.factor_t_gj * scales.scale as logged_t,
    (scales.total_gj * means.factor_t_gj + added_t) * least(1, scales.cap_gj / (scales.total_gj + added_gj)) as filled_t,
    case when filled_t < logged_t then filled_t / logged_t else 1 end as scale
from {{ ref('vm0002_mean_factors') }} as means
join {{ ref('vm0002_customer_scales') }} as scales using (project_id, year, customer)
join {{ ref('vm0002_fellow_customers') }} as fellows using (project_id, customer)
join {{ ref('vm0002_capped_supply') }} as supply
    on supply.project_id = means.project_id and supply.year = means.year and supply.customer = fellows.other_customer
join {{ ref('vm0002_factors') }} as factors
    on factors.project_id = supply.project_id and factors.year = supply.year and factors.customer = supply.customer
    and factors.carrier = supply.carrier
where means.has_gap
group by means.project_id, means.year, means.customer, means.factor_t_gj, scales.total_gj, scales.cap_gj, scales.scale
