-- title: What each boiler's load log holds in a year
-- cite: AM0018 v03 annex I
-- grain: project_id, year, boiler
-- first_day: Its first day
-- longest_hours: T [h] Its longest interval
-- shortest_hours: [h] Its shortest
select
    loads.project_id, loads.year, loads.boiler,
    min(loads.day) as first_day, max(loads.hours) as longest_hours, min(loads.hours) as shortest_hours
from {{ ref('boiler_load') }} as loads
where loads.heat_gj is not null and loads.boiler is not null
group by all
