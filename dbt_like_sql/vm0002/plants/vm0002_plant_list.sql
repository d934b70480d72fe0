-- title: The existing plants that the project displaces, with the steam plant behind each heat exchanger
-- cite: VM0002 eq. 4 and 11
-- grain: project_id, customer, carrier
-- filters: defaults
-- default_option: The option if `customers` names none
-- last_year: The last year with any supply
select
    supply.project_id, supply.customer, defaults.carrier,
    defaults.baseline_option as default_option,
    max(supply.year) as last_year
from {{ ref('vm0002_supply_months') }} as supply
left join {{ ref('customers') }} as chosen using (project_id, customer, carrier)
join {{ ref('vm0002_options') }} as defaults
    on defaults.is_default
    and (defaults.carrier = supply.carrier or chosen.baseline_option in ('II.B.a.i', 'II.B.a.ii', 'II.B.b'))
where supply.gross_gj > 0
group by all
