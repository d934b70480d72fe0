-- title: Each customer's supply as a share of its plant's cap for that carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- note: Customers of one plant may count heat whole or net of the return, so their shares add up where their GJ do not.
-- plant_cap_gj: [GJ] The plant's cap; ruling vm0002-heat-cap, partial-year
-- load: [fraction] Supply per unit of that cap
select
    supply.project_id, supply.year, supply.customer, supply.carrier,
    caps.best_gj * supply.year_share as plant_cap_gj,
    case when plant_cap_gj > 0 then supply.supplied_gj / plant_cap_gj else 0 end as load
from {{ ref('vm0002_supply') }} as supply
join {{ ref('vm0002_carrier_caps') }} as caps using (project_id, customer, carrier)
