-- title: The existing plants that are read by heat meter in some year
-- cite: VM0002, monitoring of HSC and HHWC
-- grain: project_id, customer, carrier
select given.project_id, given.customer, given.carrier
from {{ ref('customer_heat') }} as given
where given.heat_gj > 0
group by all
