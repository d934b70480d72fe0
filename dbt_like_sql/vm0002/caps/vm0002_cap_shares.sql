-- title: Each customer's share of its plant's cap for a carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- filters: other
-- customers: How many customers share that cap
-- share: [fraction] In proportion to their supply, or equal if there is none; ruling vm0002-heat-cap
select
    own.project_id, own.year, own.customer, own.carrier, own.plant_cap_gj,
    count(*) as customers,
    case when customers > 1 and sum(other.load) > 0 then own.load / sum(other.load) else 1 / customers end as share
from {{ ref('vm0002_supply_loads') }} as own
join {{ ref('vm0002_plant_sharers') }} as sharers
    on sharers.project_id = own.project_id and sharers.customer = own.customer and sharers.carrier = own.carrier
    and sharers.other_carrier = own.carrier
join {{ ref('vm0002_supply_loads') }} as other
    on other.project_id = own.project_id and other.year = own.year and other.customer = sharers.other_customer
    and other.carrier = own.carrier
group by own.project_id, own.year, own.customer, own.carrier, own.plant_cap_gj, own.load
