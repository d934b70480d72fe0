-- title: Upstream methane factors are of a possible size
-- cite: VM0002 Table 2
-- grain: project_id, year, role, fuel, properties_year
-- check: upstream-factor-impossible
-- section: quality
-- note: 0.01 t/GJ is half the mass of the gas itself, and about ten times the highest default: a wrong unit.
-- message: '{fuel}' cannot have {observed} t of upstream methane per GJ in {properties_year}. Correct upstream_ch4 or its unit.
-- subject: {fuel}
select
    fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.ch4_t_gj as observed, 0.01 as highest
from {{ ref('upstream_factors') }} as fuels
where fuels.ch4_t_gj is not null
