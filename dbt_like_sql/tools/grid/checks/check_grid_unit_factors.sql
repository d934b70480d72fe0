-- title: Each unit's factor is plausible
-- cite: TOOL07 v01.1, section III
-- grain: project_id, listed_in, row_id
-- check: grid-unit-factor
-- severity: warning
-- section: quality
-- message: In {data_year}, '{label}' has {emitted_t:,.0f} t CO2 for {generation_mwh:,.0f} MWh, where a plant that is not
--   must-run has 0.2 to 2.5 t/MWh. It is counted as given. Check the row.
-- subject: {label} in {data_year}
select
    units.project_id,
    units.listed_in,
    units.row_id,
    units.data_year,
    units.label,
    units.emitted_t,
    units.generation_mwh,
    units.file,
    units.line,
    units.emitted_t <= 2.5 * units.generation_mwh
        and (units.emitted_t >= 0.2 * units.generation_mwh or coalesce(units.must_run, true)) as passed
from {{ ref('grid_unit_factors') }} as units
