-- title: The power plant's fuel before the project
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id
-- note: A project that declares `generation: none` has no power plant, and no row here. The unit of fuel is the tonne, or
--   the GJ where the project states a CO2 factor.
-- carbon_t: EF_FF,BL,EL [t C] Carbon in a unit of fuel
-- ncv_gj: NCV_FF,BL,EL [GJ] Net energy in a unit of fuel
-- co2_t_gj: [t CO2/GJ] CO2 per unit of fuel energy; ruling am0058-power-factor
select
    settings.project_id,
    coalesce(settings.plant_co2_factor * 12 / 44, settings.plant_carbon_content) as carbon_t,
    case when settings.plant_co2_factor is null then settings.plant_ncv else 1 end as ncv_gj,
    44 / 12 * carbon_t / ncv_gj as co2_t_gj
from {{ ref('settings') }} as settings
join {{ ref('log_tables') }} as logs using (project_id)
where logs.table_name = 'generation' and logs.state <> 'none'
