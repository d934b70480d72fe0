-- title: Each row of fuel properties, with IPCC defaults at both bounds where the row asks for them
-- cite: TOOL03 v02, section III
-- grain: project_id, row_id
-- ruling: default-bounds
-- kind: The fuel's IPCC name; nullable; quiet
-- sampled_on: ; nullable
-- ncv_unit: The unit of the calorific value; nullable; quiet
-- ncv_low: NCV [GJ per unit] Net calorific value where a higher one would credit more; nullable; quiet
-- ncv_high: NCV [GJ per unit] Net calorific value where a lower one would credit more; nullable; quiet
-- co2_low_t_gj: EF_CO2 [t CO2/GJ] CO2 factor where a higher one would credit more; nullable; quiet
-- co2_high_t_gj: EF_CO2 [t CO2/GJ] CO2 factor where a lower one would credit more; nullable; quiet
-- carbon_fraction: ; nullable
-- density: ; nullable
-- density_unit: ; nullable
-- upstream_ch4_t_gj: ; nullable
-- delivered: ; nullable
-- delivered_unit: ; nullable
-- family: coal, oil, gas, biomass or other; nullable
-- is_default: An IPCC default stands in for a measured value
select
    given.project_id,
    given.row_id,
    given.year,
    given.fuel,
    given.sample,
    given.sampled_on,
    coalesce(ipcc.kind, lower(given.kind)) as kind,
    ipcc.family,
    case when given.ncv is not null then given.ncv_unit when given.ipcc_default then 'GJ/t' end as ncv_unit,
    coalesce(given.ncv, case when given.ipcc_default then ipcc.ncv_low_gj_t end) as ncv_low,
    coalesce(given.ncv, case when given.ipcc_default then ipcc.ncv_high_gj_t end) as ncv_high,
    coalesce(given.co2_t_gj, case when given.ipcc_default then ipcc.co2_low_t_gj end) as co2_low_t_gj,
    coalesce(given.co2_t_gj, case when given.ipcc_default then ipcc.co2_high_t_gj end) as co2_high_t_gj,
    given.ipcc_default and (given.ncv is null or given.co2_t_gj is null) as is_default,
    given.carbon_fraction,
    given.density,
    given.density_unit,
    given.upstream_ch4_t_gj,
    given.delivered,
    given.delivered_unit,
    given.file,
    given.line
from {{ ref('fuel_properties') }} as given
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = lower(given.kind) or lower(ipcc.name) = lower(given.kind)
