-- title: The margins that are fixed ex ante
-- cite: VM0002, baseline emissions from electricity generation
-- grain: project_id, year, source
-- adds_to: vm0002_margins
-- build_margin_t_mwh: EF_BM [t CO2/MWh] Build margin
-- operating_margin_t_mwh: EF_OM [t CO2/MWh] Operating margin
select
    years.project_id, years.year, 'parameters' as source,
    settings.build_margin as build_margin_t_mwh,
    settings.operating_margin as operating_margin_t_mwh
from {{ ref('project_years') }} as years
join {{ ref('settings') }} as settings using (project_id)
where settings.build_margin is not null
