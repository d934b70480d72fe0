-- title: Each category's baseline fuel and technology
-- cite: AM0058 v02, baseline sub-steps 2b and 2c
-- grain: project_id, substation, category
-- efficiency_source: ; nullable
-- technology: ; nullable
-- capacity_gj_h: ; nullable
-- kind: The fuel's IPCC name; nullable
-- family: coal, oil, gas, biomass or other; nullable
-- is_old: Table 2 calls its boilers old; nullable
-- technology_family: The fuel of its row of Table 2; nullable
-- stated_efficiency: ε_BL,HG [fraction] Measured, or from the maker; nullable
-- table_efficiency: ε_BL,HG [fraction] The default of Table 2; nullable
-- co2_t_gj: COEF_BL,HG,j,i [t CO2/GJ] CO2 factor of the baseline fuel; ruling am0058-default-factor, non-fossil; nullable
-- is_boiler_house: The baseline is a fossil-fired boiler house, which alone earns
select
    given.project_id, given.substation, given.category, given.building_type, given.fuel, given.file, given.line,
    given.efficiency_source, given.technology, given.capacity_gj_h, ipcc.kind, ipcc.family, defaults.is_old,
    defaults.family as technology_family,
    given.efficiency as stated_efficiency,
    defaults.efficiency as table_efficiency,
    case
        when lower(given.technology) = 'non_boiler' or origins.is_biomass or ipcc.family = 'biomass' then 0
        when given.co2_t_gj is not null then given.co2_t_gj
        when given.ipcc_default then ipcc.co2_high_t_gj
    end as co2_t_gj,
    coalesce(co2_t_gj > 0, true) as is_boiler_house
from {{ ref('categories') }} as given
left join {{ ref('am0058_fuel_kinds') }} as named using (project_id, fuel)
left join {{ ref('fuel_origins') }} as origins using (project_id, fuel)
left join {{ ref('ipcc_fuels') }} as ipcc on coalesce(named.kind, lower(given.fuel)) in (ipcc.kind, lower(ipcc.name))
left join {{ ref('am0058_technologies') }} as defaults
    on lower(given.technology) in (defaults.technology, lower(defaults.name), lower(defaults.short_name))
