-- title: No unit generates before it was commissioned
-- cite: TOOL07 v01.1, section III
-- grain: project_id, row_id
-- check: grid-unit-too-new
-- message: '{plant}' generated in {data_year}, which ends on {last_day}, but was commissioned on {commissioned}. Correct
--   the date, or set first_month in grid.yaml if data years are not calendar years.
-- subject: line {line}
select
    units.project_id,
    units.row_id,
    units.data_year,
    units.plant,
    units.commissioned,
    years.last_day,
    units.file,
    units.line,
    units.commissioned <= years.last_day or units.generation_mwh = 0 as passed
from {{ ref('power_units') }} as units
join {{ ref('grid_data_years') }} as years using (project_id, data_year)
