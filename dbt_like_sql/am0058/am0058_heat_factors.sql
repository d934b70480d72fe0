-- title: Baseline CO2 per unit of heat, for each category and sub-station
-- cite: AM0058 v02 eq. 5
-- grain: project_id, substation, category
-- capacity_gj_h: ; nullable
-- efficiency: ε_BL,HG,j,i [fraction] Baseline efficiency, or 0 where none is needed; ruling am0058-efficiency,
--   am0058-old-boilers
-- factor_t_gj: EF_BL,HG,j,i [t CO2/GJ] CO2 per unit of heat; cite AM0058 v02 eq. 5
-- is_coal_or_oil: The baseline burns coal or oil; ruling am0058-fuel-family
select
    categories.project_id, categories.substation, categories.category, categories.building_type, categories.fuel,
    categories.is_boiler_house, categories.capacity_gj_h,
    greatest(
        coalesce(categories.stated_efficiency, 0),
        case when not aged.outlasts then aged.new_efficiency else coalesce(categories.table_efficiency, 0) end,
        coalesce(history.historical_efficiency, 0)
    ) as efficiency,
    case when categories.is_boiler_house then categories.co2_t_gj / efficiency else 0 end as factor_t_gj,
    categories.is_boiler_house
        and coalesce(categories.family in ('coal', 'oil'), categories.co2_t_gj >= 0.06) as is_coal_or_oil
from {{ ref('am0058_categories') }} as categories
left join {{ ref('am0058_historical_efficiency') }} as history using (project_id, substation, category)
left join {{ ref('am0058_old_boilers') }} as aged using (project_id, substation, category)
