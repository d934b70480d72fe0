-- title: An exporting grid lies in one country in all years
-- cite: TOOL07 v01.1, step 1
-- grain: project_id, source
-- ruling: tool07-imports
-- check: grid-import-country
-- message: power_imports calls '{source}' foreign in some rows and not in others. Write `foreign` alike in all of them.
-- subject: {source}
select
    imports.project_id,
    imports.source,
    min(imports.file) as file,
    min(imports.line) as line,
    count(*) filter (where imports.is_foreign) in (0, count(*)) as passed
from {{ ref('power_imports') }} as imports
group by imports.project_id, imports.source
