-- title: Each exporting grid has a row in each data year
-- cite: TOOL07 v01.1, section III
-- grain: project_id, data_year, source
-- check: grid-import-missing
-- filters: imports
-- message: power_imports has no row for '{source}' in {data_year}. Add it, with 0 if nothing was imported.
-- subject: {source} in {data_year}
select
    years.project_id,
    years.data_year,
    imports.source,
    min(imports.file) as file,
    bool_or(imports.data_year = years.data_year) as passed
from {{ ref('grid_data_years') }} as years
join {{ ref('power_imports') }} as imports using (project_id)
group by years.project_id, years.data_year, imports.source
