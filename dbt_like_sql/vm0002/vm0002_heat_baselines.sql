-- title: Baseline emissions of each customer's steam or hot water
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- credited_gj: SC or HWC [GJ] Heat that counts; ruling vm0002-heat-cap
-- limited_by: Which limit decided it
-- factor_t_gj: SEF or HWEF [t CO2/GJ] Baseline factor. None for a plant that never made heat; nullable
-- baseline_t: [t CO2] Baseline emissions
-- steam_gj: SC_BL,j,y [GJ] Steam that counts; nullable
-- steam_t_gj: SEF_BL,i,y [t CO2/GJ] Its factor; nullable
-- water_gj: HWC_BL,j,y [GJ] Hot water that counts; nullable
-- water_t_gj: HWEF_BL,i,y [t CO2/GJ] Its factor; nullable
select
    supply.project_id, supply.year, supply.customer, supply.carrier, supply.supplied_gj, supply.cap_gj, factors.factor_t_gj,
    supply.capped_gj * scales.scale * coalesce(gaps.scale, 1) * coalesce(shared_gaps.scale, 1) as credited_gj,
    case
        when shared_gaps.scale < 0.999999999 then 'a gap under the cap that the plant''s customers share'
        when gaps.scale < 0.999999999 then 'a gap under the customer''s best historical total'
        when scales.scale < 0.999999999 then 'the customer''s best historical total'
        when supply.capped_gj >= supply.supplied_gj * 0.999999999 then 'supply'
        when supply.customers > 1 then 'the best historical year of a plant that ' || supply.customers || ' customers share'
        else 'the carrier''s best historical year'
    end as limited_by,
    case when credited_gj = 0 then 0 else credited_gj * factors.factor_t_gj end as baseline_t,
    case when supply.carrier = 'steam' then credited_gj end as steam_gj,
    case when supply.carrier = 'steam' then coalesce(factors.factor_t_gj, 0) end as steam_t_gj,
    case when supply.carrier = 'hot_water' then credited_gj end as water_gj,
    case when supply.carrier = 'hot_water' then coalesce(factors.factor_t_gj, 0) end as water_t_gj
from {{ ref('vm0002_capped_supply') }} as supply
join {{ ref('vm0002_customer_scales') }} as scales using (project_id, year, customer)
join {{ ref('vm0002_factors') }} as factors using (project_id, year, customer, carrier)
left join {{ ref('vm0002_gap_scales') }} as gaps using (project_id, year, customer)
left join {{ ref('vm0002_shared_gap_scales') }} as shared_gaps using (project_id, year, customer, carrier)
