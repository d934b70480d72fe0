-- title: Quantity of each fuel burnt in a year
-- cite: TOOL03 v02, section II
-- grain: project_id, year, equipment, fuel, unit
-- quantity: FC [unit] Quantity burnt
-- first_day: The start of the first interval in which it was burnt
-- last_day: The start of the last interval in which it was burnt
select
    fuel.project_id,
    fuel.year,
    fuel.equipment,
    fuel.fuel,
    fuel.quantity_unit as unit,
    sum(fuel.quantity) as quantity,
    min(fuel.day) as first_day,
    max(fuel.day) as last_day
from {{ ref('fuel') }} as fuel
where fuel.quantity > 0
group by all
