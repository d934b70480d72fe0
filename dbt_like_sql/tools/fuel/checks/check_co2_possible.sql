-- title: CO2 factors are possible for their fuel
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.4
-- grain: project_id, row_id
-- check: co2-factor-impossible
-- section: quality
-- note: Half the lower bound, or one and a half times the upper, is a wrong unit and not a measurement. A fuel of
--   unknown kind may be biomass, with a factor of exactly zero.
-- suspects: fuel_properties.co2_t_gj = typical by row_id
-- message: '{fuel}' cannot have a CO2 factor of {observed} t/GJ as {kind}. Correct the number, its unit or the kind.
-- subject: line {line}
select
    given.project_id, given.row_id, given.year, given.fuel, given.kind, given.file, given.line,
    given.co2_t_gj as observed, given.lowest * 0.5 as lowest, given.highest * 1.5 as highest,
    given.typical
from {{ ref('fuel_co2_against_ipcc') }} as given
where given.is_known_kind or given.co2_t_gj > 0
