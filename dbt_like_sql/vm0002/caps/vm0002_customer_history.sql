-- title: The total heat of each customer's plant in a historical year
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer
-- filters: heat
-- exchanged_gj: [GJ] Steam that became hot water
-- heat_gj: [GJ] Steam and hot water, counted once; ruling vm0002-heat-cap
select
    fellows.project_id, heat.year, fellows.customer,
    sum(heat.exchanged_gj) as exchanged_gj,
    greatest(sum(heat.heat_gj) - exchanged_gj, 0) as heat_gj
from {{ ref('vm0002_fellow_customers') }} as fellows
join {{ ref('vm0002_history_shares') }} as heat on heat.project_id = fellows.project_id and heat.customer = fellows.other_customer
group by fellows.project_id, heat.year, fellows.customer
