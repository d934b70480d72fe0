-- title: Baseline emissions of each customer's steam or hot water
-- cite: VM0002 eq. 4 and 11
-- grain: project_id, year, customer, carrier
-- credited_gj: SC or HWC [GJ] Heat that counts; ruling vm0002-heat-cap
-- limited_by: Which limit decided it
-- factor_t_gj: SEF or HWEF [t CO2/GJ] Baseline factor. None for a plant that never made heat; nullable
-- baseline_t: [t CO2] Baseline emissions
select
    supply.project_id, supply.year, supply.customer, supply.carrier, supply.supplied_gj, supply.cap_gj, factors.factor_t_gj,
    supply.capped_gj * scales.scale * coalesce(gaps.scale, 1) as credited_gj,
    case
        when gaps.scale < 0.999999999 then 'a gap under the customer''s best historical total'
        when scales.scale < 0.999999999 then 'the customer''s best historical total'
        when supply.capped_gj < supply.supplied_gj * 0.999999999 then 'the carrier''s best historical year'
        else 'supply'
    end as limited_by,
    case when credited_gj = 0 then 0 else credited_gj * factors.factor_t_gj end as baseline_t
from {{ ref('vm0002_capped_supply') }} as supply
join {{ ref('vm0002_customer_scales') }} as scales using (project_id, year, customer)
join {{ ref('vm0002_factors') }} as factors using (project_id, year, customer, carrier)
left join {{ ref('vm0002_gap_scales') }} as gaps using (project_id, year, customer)
