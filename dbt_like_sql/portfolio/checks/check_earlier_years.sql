-- title: No earlier year is withheld
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- ruling: carry-forward
-- check: earlier-year-withheld
-- message: {first_open_year} is withheld and may hide a deficit, so {year} is withheld too. Mend {first_open_year}, or
--   give it up under `forfeit` in project.yaml with a reason.
-- first_open_year: ; nullable
select
    running.project_id,
    running.year,
    running.first_open_year,
    running.first_open_year is null or not balances.is_sound as passed
from {{ ref('running_balances') }} as running
join {{ ref('year_balances') }} as balances using (project_id, year)
