-- title: A year without errors has its figures
-- cite: heatledger, findings
-- grain: project_id, year
-- check: no-figures
-- message: The reductions of {year} cannot be computed, since they rest on data that are missing or withheld. Mend the
--   errors of the earlier years, and check that each log has rows for {year}.
select
    counts.project_id,
    counts.year,
    counts.errors > 0 or balances.is_sound as passed
from {{ ref('year_error_counts') }} as counts
join {{ ref('year_balances') }} as balances using (project_id, year)
