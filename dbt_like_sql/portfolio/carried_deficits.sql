-- title: The deficit carried into each year
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- note: Everything up to the highest running balance so far has been credited. The deficit is the fall since then.
-- deficit_t: [t CO2] Still to be made good from earlier years; ruling carry-forward
select
    this_year.project_id,
    this_year.year,
    max(so_far.opening_t) - this_year.opening_t as deficit_t
from {{ ref('running_balances') }} as this_year
join {{ ref('running_balances') }} as so_far on so_far.project_id = this_year.project_id and so_far.year <= this_year.year
group by this_year.project_id, this_year.year, this_year.opening_t
