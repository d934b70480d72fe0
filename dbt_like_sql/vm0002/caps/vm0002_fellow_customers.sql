-- title: The customers that have an existing plant in common, each beside all of them
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, other_customer
-- ruling: vm0002-heat-cap
select sharers.project_id, sharers.customer, sharers.other_customer
from {{ ref('vm0002_plant_sharers') }} as sharers
group by all
