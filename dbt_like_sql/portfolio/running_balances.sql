-- title: The running balance before each year
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- ruling: carry-forward
-- opening_t: [t CO2] The sum of the earlier years
-- first_open_year: The first earlier year that is withheld and not forfeited; nullable
select
    years.project_id,
    years.year,
    coalesce(sum(earlier.balance_t) filter (where earlier.year is not null), 0) as opening_t,
    min(earlier.year) filter (where not earlier.is_sound and not earlier.is_forfeited) as first_open_year
from {{ ref('project_years') }} as years
left join {{ ref('year_balances') }} as earlier on earlier.project_id = years.project_id and earlier.year < years.year
group by all
