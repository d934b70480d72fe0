-- title: Each fuel is of one kind in a year
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel
-- check: fuel-kinds-disagree
-- message: In {year}, '{fuel}' is both {kind} and {other_kind}. Give each fuel its own name.
-- other_kind: The last kind given
select
    given.project_id,
    given.year,
    given.fuel,
    min(given.kind) as kind,
    max(given.kind) as other_kind,
    min(given.file) as file,
    min(given.line) as line,
    kind = other_kind as passed
from {{ ref('fuel_rows') }} as given
where given.kind is not null
group by given.project_id, given.year, given.fuel
