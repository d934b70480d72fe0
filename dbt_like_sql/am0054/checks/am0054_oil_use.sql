-- title: When each oil was burnt in each year
-- cite: AM0054 v01, monitoring of the fuels used in the boiler
-- grain: project_id, year, fuel
-- first_day: The start of the first interval in which it was burnt
-- last_day: The start of the last interval in which it was burnt
-- burnt_until: The last day of that interval
select
    burnt.project_id,
    burnt.year,
    burnt.fuel,
    min(burnt.day) as first_day,
    max(burnt.day) as last_day,
    max(burnt.day + cast(greatest(round(burnt.hours / 24) - 1, 0) as integer)) as burnt_until
from {{ ref('fuel') }} as burnt
where burnt.quantity > 0
group by all
