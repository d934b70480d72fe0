-- title: The best historical year of each customer's carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier
-- best_gj: [GJ] The most heat made in a historical year; ruling vm0002-heat-cap
select heat.project_id, heat.customer, heat.carrier, max(heat.heat_low_gj) as best_gj
from {{ ref('vm0002_plant_heat') }} as heat
where heat.is_history
group by all
