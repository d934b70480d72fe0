-- title: The power plant's fuel before the project
-- cite: AM0058 v02 eq. 7
-- grain: project_id
-- note: A project that declares `generation: none` has no power plant, and no row here.
-- co2_t_gj: [t CO2/GJ] CO2 per unit of fuel energy; ruling am0058-power-factor
select
    settings.project_id,
    coalesce(settings.plant_co2_factor, 44 / 12 * settings.plant_carbon_content / settings.plant_ncv) as co2_t_gj
from {{ ref('settings') }} as settings
join {{ ref('log_tables') }} as logs using (project_id)
where logs.table_name = 'generation' and logs.state <> 'none'
