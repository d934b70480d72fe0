-- title: CO2 factors lie within the IPCC's bounds
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.4
-- grain: project_id, row_id
-- check: co2-factor-outside-ipcc
-- severity: warning
-- section: quality
-- suspects: fuel_properties.co2_t_gj = suggested by row_id; fuel_properties.carbon_fraction * scale by row_id
-- message: The CO2 factor of '{fuel}' is {observed} t/GJ, outside the IPCC's {lowest} to {highest} for {kind}. Check its
--   unit, or have the fuel measured again.
-- subject: line {line}
-- suggested: The nearer bound if the value is within a tenth of it, else the default
-- scale: The same as a factor, for a carbon fraction; nullable
select
    given.project_id, given.row_id, given.year, given.fuel, given.kind, given.file, given.line,
    given.co2_t_gj as observed, given.lowest, given.highest,
    case when given.co2_t_gj between given.lowest / 1.1 and given.highest * 1.1 then least(greatest(given.co2_t_gj, given.lowest), given.highest) else given.typical end as suggested,
    suggested / nullif(given.co2_t_gj, 0) as scale
from {{ ref('fuel_co2_against_ipcc') }} as given
