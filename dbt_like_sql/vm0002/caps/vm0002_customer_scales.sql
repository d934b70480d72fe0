-- title: The share of each customer's heat that fits under its plant's total cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- filters: supply
-- total_gj: [GJ] All carriers of all the plant's customers, each within its own cap
-- cap_gj: [GJ] The plant's total cap; ruling vm0002-heat-cap, partial-year
-- scale: [fraction] What counts of each carrier; ruling vm0002-heat-cap
select
    fellows.project_id, supply.year, fellows.customer,
    sum(supply.capped_gj) as total_gj,
    caps.best_gj * years.year_share as cap_gj,
    case when total_gj > cap_gj then cap_gj / total_gj else 1 end as scale
from {{ ref('vm0002_fellow_customers') }} as fellows
join {{ ref('vm0002_capped_supply') }} as supply on supply.project_id = fellows.project_id and supply.customer = fellows.other_customer
join {{ ref('vm0002_customer_caps') }} as caps on caps.project_id = fellows.project_id and caps.customer = fellows.customer
join {{ ref('project_years') }} as years on years.project_id = supply.project_id and years.year = supply.year
group by fellows.project_id, supply.year, fellows.customer, caps.best_gj, years.year_share
