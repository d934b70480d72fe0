-- title: Whether each year is credited
-- cite: heatledger, findings
-- grain: project_id, year
-- status: ok, or withheld for an error in it or in an earlier year; ruling carry-forward
select
    balances.project_id,
    balances.year,
    case
        when not balances.is_sound then 'withheld'
        when balances.is_forfeited then 'withheld'
        when running.first_open_year is not null then 'withheld'
        else 'ok'
    end as status
from {{ ref('year_balances') }} as balances
join {{ ref('running_balances') }} as running using (project_id, year)
