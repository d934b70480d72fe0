-- title: The heat that counts for each category, and its baseline emissions
-- cite: AM0058 v02, baseline step 1(a) and 1(b)
-- grain: project_id, year, substation, category
-- factor_t_gj: EF_BL,HG,j,i [t CO2/GJ] CO2 per unit of heat; quiet
-- credited_gj: Q_j,i,y [GJ] Heat that counts; ruling am0058-capacity, am0058-tie
-- limited_by: What kept some of its heat from counting; ruling am0058-capacity, am0058-tie
-- category_t: Q_j,i,y × EF_BL,HG,j,i [t CO2] Baseline emissions of the category
select
    shares.project_id, shares.year, shares.substation, shares.category, shares.share_gj, factors.factor_t_gj,
    case
        when not factors.is_boiler_house then 0
        when factors.building_type = 'existing' then capped.capped_gj
        when produced.new_buildings_count then shares.share_gj
        else 0
    end as credited_gj,
    case
        when not factors.is_boiler_house then 'no boiler house in the baseline'
        when shares.share_gj > shares.cap_gj then 'capacity of the replaced boilers'
        when factors.building_type = 'new' and not produced.new_buildings_count then 'rule for new buildings'
        else 'nothing'
    end as limited_by,
    credited_gj * factors.factor_t_gj as category_t
from {{ ref('am0058_heat_shares') }} as shares
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
join {{ ref('am0058_heat_produced') }} as produced using (project_id, year)
left join {{ ref('am0058_capped_heat') }} as capped using (project_id, year, substation, category)
