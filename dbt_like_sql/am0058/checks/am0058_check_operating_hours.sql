-- title: Operating hours other than the default have their evidence
-- cite: AM0058 v02, footnote 10
-- grain: project_id, name, item
-- check: hours-need-evidence
-- severity: warning
-- section: applicability
-- message: operating_hours is {written}, and a value other than 2000 h needs evidence. Write it as
--   `{{value: {written}, source: ...}}`.
select
    given.project_id, given.name, given.item, given.written, given.file, given.line,
    given.value = 2000 or given.source is not null as passed
from {{ ref('parameters') }} as given
where given.name = 'operating_hours'
