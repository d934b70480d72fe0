-- title: No upstream methane factor is far from the defaults on the side that credits more
-- cite: VM0002 Table 2
-- grain: project_id, year, role, fuel, properties_year
-- check: upstream-factor-unusual
-- severity: warning
-- section: quality
-- message: '{fuel}' has {observed} t of upstream methane per GJ in {properties_year}, which is far from the defaults and
--   lowers the leakage. Check upstream_ch4 and its unit, and keep its source.
-- subject: {fuel}
-- lowest: [t CH4/GJ] For gas that is burnt, a tenth of the lowest default
-- highest: [t CH4/GJ] For displaced coal, over three times its default, and for oil fifty times; nullable
select
    fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.ch4_t_gj as observed,
    case when fuels.role = 'project' and coalesce(fuels.family, 'gas') = 'gas' then 0.00001 else 0 end as lowest,
    case when fuels.role = 'project' then null when fuels.family = 'oil' then 0.0002 else 0.002 end as highest
from {{ ref('upstream_factors') }} as fuels
where fuels.ch4_t_gj is not null
