-- title: The year is not forfeited
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- ruling: carry-forward
-- check: forfeited
-- message: {year} is forfeited and earns nothing: {reason}. To claim it, remove it from `forfeit`.
select
    forfeits.project_id,
    forfeits.year,
    forfeits.reason,
    forfeits.file,
    forfeits.line,
    forfeits.reason is null as passed
from {{ ref('forfeits') }} as forfeits
