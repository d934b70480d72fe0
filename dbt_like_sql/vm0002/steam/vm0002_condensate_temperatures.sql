-- title: The temperature of the condensate tank under options 1b and 2a
-- cite: VM0002, option I.B, condensate options 1b and 2a
-- grain: project_id, year, customer, carrier
-- looks_back: yes
-- tank_c: [°C] The highest to date, or 100 °C in a vented tank; ruling vm0002-condensate; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    case when plants.condensate_option = '2a' then 100 else max(given.condensate_c) end as tank_c
from {{ ref('vm0002_counted_years') }} as plants
left join {{ ref('vm0002_plant_rows') }} as earlier
    on earlier.project_id = plants.project_id and earlier.customer = plants.customer and earlier.carrier = plants.carrier
    and earlier.year <= plants.year
left join {{ ref('customer_heat') }} as given on given.project_id = earlier.project_id and given.row_id = earlier.row_id
where plants.condensate_option in ('1b', '2a')
group by plants.project_id, plants.year, plants.customer, plants.carrier, plants.condensate_option
