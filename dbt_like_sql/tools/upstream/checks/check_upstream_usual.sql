-- title: No upstream methane factor is far from the defaults on the side that credits more
-- cite: VM0002 Table 2
-- grain: project_id, year, role, fuel, properties_year
-- check: upstream-factor-unusual
-- severity: warning
-- section: quality
-- suspects: fuel_properties.upstream_ch4_t_gj = suggested by year = properties_year, fuel
-- message: '{fuel}' has {observed} t of upstream methane per GJ in {properties_year}, which is far from the defaults and
--   lowers the leakage. Check upstream_ch4 and its unit, and keep its source.
-- subject: {fuel}
-- lowest: [t CH4/GJ] For gas that is burnt, a tenth of the lowest default
-- highest: [t CH4/GJ] For displaced coal, over three times its default, and for oil fifty times; nullable
-- suggested: [t CH4/GJ] The default for gas from elsewhere, for oil, or for underground coal
select
    fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.ch4_t_gj as observed,
    case when fuels.role = 'project' and coalesce(fuels.family, 'gas') = 'gas' then 0.00001 else 0 end as lowest,
    case when fuels.role = 'project' then null when fuels.family = 'oil' then 0.0002 else 0.002 end as highest,
    case when fuels.role = 'project' then 0.000296 when fuels.family = 'oil' then 0.0000041 else 0.00056 end as suggested
from {{ ref('upstream_factors') }} as fuels
where fuels.ch4_t_gj is not null
