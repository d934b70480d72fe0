-- title: The existing plants that the project displaces, with the steam plant behind each heat exchanger
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier
-- filters: defaults
-- default_option: The option if `customers` names none
-- late_from: The first year with any supply, if that is not the first monitored year; nullable
-- last_year: The last year with any supply
select
    supply.project_id, supply.customer, defaults.carrier,
    defaults.baseline_option as default_option,
    nullif(min(supply.year), min(year(projects.span_start))) as late_from,
    max(supply.year) as last_year
from {{ ref('vm0002_supply_months') }} as supply
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('customers') }} as chosen using (project_id, customer, carrier)
join {{ ref('vm0002_options') }} as defaults
    on defaults.is_default
    and (defaults.carrier = supply.carrier or chosen.baseline_option in ('II.B.a.i', 'II.B.a.ii', 'II.B.b'))
where supply.gross_gj > 0
group by all
