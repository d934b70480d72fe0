-- title: Heat from cogeneration and from heat-only boilers
-- cite: AM0058 v02, baseline step 1(b)
-- grain: project_id, year
-- chp_heat_gj: Q_extracted,y [GJ] Heat extracted from the cogeneration plant
-- boiler_heat_gj: Q_HOB,y [GJ] Heat from heat-only boilers
-- new_buildings_count: The plant supplied more than the boilers; ruling am0058-tie, thresholds
select
    years.project_id,
    years.year,
    coalesce(sum(sources.heat_gj) filter (where sources.kind = 'chp'), 0) as chp_heat_gj,
    coalesce(sum(sources.heat_gj) filter (where sources.kind = 'boiler'), 0) as boiler_heat_gj,
    chp_heat_gj > boiler_heat_gj * (1 + 1e-9) as new_buildings_count
from {{ ref('project_years') }} as years
left join {{ ref('heat_sources') }} as sources using (project_id, year)
group by years.project_id, years.year
