-- title: Each row of fuel properties, for each unit in which a fuel may be logged
-- cite: TOOL03 v02, section II
-- grain: project_id, row_id, unit
-- sampled_on: ; nullable
-- kind: ; nullable; quiet
-- family: ; nullable
-- upstream_ch4_t_gj: ; nullable
-- is_by_volume: The calorific value and the density refer to the same volume; nullable
-- conversion: From the unit of the calorific value to this unit, by density where they differ; nullable
-- ncv_low: NCV [GJ per unit] Net calorific value where a higher one would credit more; nullable; quiet
-- ncv_high: NCV [GJ per unit] Net calorific value where a lower one would credit more; nullable; quiet
-- co2_by_carbon_t_gj: EF_CO2 [t CO2/GJ] Option A, from the carbon fraction; ruling tool03; nullable
-- co2_low_t_gj: EF_CO2 [t CO2/GJ] CO2 factor where a higher one would credit more, so 0 for biomass; ruling non-fossil;
--   nullable; quiet
-- co2_high_t_gj: EF_CO2 [t CO2/GJ] CO2 factor where a lower one would credit more; nullable; quiet
select
    fuels.project_id,
    fuels.row_id,
    units.unit,
    fuels.year,
    fuels.fuel,
    fuels.sample,
    fuels.sampled_on,
    fuels.kind,
    fuels.family,
    fuels.upstream_ch4_t_gj,
    (fuels.ncv_unit = 'GJ/m3' and fuels.density_unit = 't/m3')
        or (fuels.ncv_unit = 'GJ/Nm3' and fuels.density_unit = 't/Nm3') as is_by_volume,
    case
        when fuels.ncv_unit = units.ncv_unit then 1
        when fuels.ncv_unit = 'GJ/t' and fuels.density_unit = units.density_unit then fuels.density
        when units.unit = 't' and is_by_volume then 1 / fuels.density
    end as conversion,
    case when units.unit = 'GJ' then 1 else fuels.ncv_low * conversion end as ncv_low,
    case when units.unit = 'GJ' then 1 else fuels.ncv_high * conversion end as ncv_high,
    fuels.carbon_fraction * 44 / 12 / fuels.ncv_high
        * case when fuels.ncv_unit = 'GJ/t' then 1 when is_by_volume then fuels.density end as co2_by_carbon_t_gj,
    case
        when origins.is_biomass then 0
        when settings.fuel_option = 'A' then co2_by_carbon_t_gj
        else fuels.co2_low_t_gj
    end as co2_low_t_gj,
    case when settings.fuel_option = 'A' then co2_by_carbon_t_gj else fuels.co2_high_t_gj end as co2_high_t_gj
from {{ ref('fuel_rows') }} as fuels
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('fuel_origins') }} as origins using (project_id, fuel)
cross join {{ ref('fuel_units') }} as units
