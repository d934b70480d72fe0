-- title: The best historical year of each customer's plant
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer
-- best_gj: [GJ] The highest total of a historical year; ruling vm0002-heat-cap
select history.project_id, history.customer, max(history.heat_gj) as best_gj
from {{ ref('vm0002_customer_history') }} as history
group by all
