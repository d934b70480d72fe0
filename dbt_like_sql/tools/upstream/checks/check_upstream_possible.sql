-- title: Upstream methane factors are of a possible size
-- cite: VM0002 Table 2
-- grain: project_id, year, role, fuel, properties_year
-- check: upstream-factor-impossible
-- section: quality
-- note: 0.01 t/GJ is half the mass of the gas itself, and about ten times the highest default: a wrong unit. So is
--   displaced oil at 0.001 t/GJ, 240 times its default, and burnt gas under a hundredth of its lowest, unless it is 0.
-- message: '{fuel}' cannot have {observed} t of upstream methane per GJ in {properties_year}. Correct upstream_ch4 or its unit.
-- subject: {fuel}
-- lowest: [t CH4/GJ] The least that is possible
-- highest: [t CH4/GJ] The most that is possible
select
    fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.ch4_t_gj as observed,
    case when fuels.role = 'project' and fuels.family = 'gas' and fuels.ch4_t_gj > 0 then 0.000001 else 0 end as lowest,
    case when fuels.role = 'baseline' and fuels.family = 'oil' then 0.001 else 0.01 end as highest
from {{ ref('upstream_factors') }} as fuels
where fuels.ch4_t_gj is not null
