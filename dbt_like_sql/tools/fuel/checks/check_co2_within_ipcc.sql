-- title: CO2 factors lie within the IPCC's bounds
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.4
-- grain: project_id, row_id
-- check: co2-factor-outside-ipcc
-- severity: warning
-- section: quality
-- message: The CO2 factor of '{fuel}' is {observed} t/GJ, outside the IPCC's {lowest} to {highest} for {kind}. Check its
--   unit, or have the fuel measured again.
-- subject: line {line}
select
    given.project_id, given.row_id, given.year, given.fuel, given.kind, given.file, given.line,
    given.co2_t_gj as observed, given.lowest, given.highest
from {{ ref('fuel_co2_against_ipcc') }} as given
