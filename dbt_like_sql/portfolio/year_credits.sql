-- title: Whole tonnes that may be credited
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- note: Rounding to six decimals first keeps a sum's last bit from costing a tonne.
-- creditable_t: [t CO2] Reductions less any deficit carried in, rounded down; ruling carry-forward
select
    statuses.project_id,
    statuses.year,
    statuses.status,
    case
        when statuses.status = 'ok' then floor(round(greatest(balances.balance_t - deficits.deficit_t, 0), 6))::bigint
        else 0
    end as creditable_t
from {{ ref('year_statuses') }} as statuses
join {{ ref('year_balances') }} as balances using (project_id, year)
join {{ ref('carried_deficits') }} as deficits using (project_id, year)
