-- title: An import that carries a factor says whether it comes from another country
-- cite: TOOL07 v01.1, step 1
-- grain: project_id, source
-- ruling: tool07-imports
-- check: grid-import-origin
-- severity: warning
-- message: Imports from '{source}' count at their stated factor, which is right only if that grid lies in the same country.
--   Write true or false under `foreign` in power_imports.
-- subject: {source}
select
    imports.project_id,
    imports.source,
    min(imports.file) as file,
    min(imports.line) as line,
    count(imports.is_foreign) > 0 or max(imports.factor_t_mwh) = 0 as passed
from {{ ref('power_imports') }} as imports
group by imports.project_id, imports.source
