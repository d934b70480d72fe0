-- title: Supply after each carrier's own cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- cap_gj: [GJ] The customer's share of the plant's cap for this carrier; ruling vm0002-heat-cap
-- capped_gj: [GJ] Heat within it
-- filled_gj: [GJ] The most that it could be with its gaps filled; ruling vm0002-supply-gap
select
    supply.project_id, supply.year, supply.customer, supply.carrier, supply.supplied_gj, supply.has_gap,
    caps.plant_cap_gj, caps.customers,
    caps.plant_cap_gj * caps.share as cap_gj,
    least(supply.supplied_gj, cap_gj) as capped_gj,
    least(coalesce(supply.most_gj, caps.plant_cap_gj), caps.plant_cap_gj) as filled_gj
from {{ ref('vm0002_supply') }} as supply
join {{ ref('vm0002_cap_shares') }} as caps using (project_id, year, customer, carrier)
