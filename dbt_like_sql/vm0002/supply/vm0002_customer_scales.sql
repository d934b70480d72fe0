-- title: The share of each customer's heat that fits under its total cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- total_gj: [GJ] All carriers, each within its own cap
-- cap_gj: [GJ] The customer's cap; ruling vm0002-heat-cap, partial-year
-- scale: [fraction] What counts of each carrier; ruling vm0002-heat-cap
select
    supply.project_id, supply.year, supply.customer,
    sum(supply.capped_gj) as total_gj,
    caps.best_gj * years.year_share as cap_gj,
    case when total_gj > cap_gj then cap_gj / total_gj else 1 end as scale
from {{ ref('vm0002_capped_supply') }} as supply
join {{ ref('vm0002_customer_caps') }} as caps using (project_id, customer)
join {{ ref('project_years') }} as years using (project_id, year)
group by supply.project_id, supply.year, supply.customer, caps.best_gj, years.year_share
