-- title: On how many days the boiler's log names each fuel that has properties
-- cite: AM0018 v03 step 15
-- grain: project_id, year, fuel
-- days: [d] Days with a row for it
select given.project_id, given.year, given.fuel, count(distinct logged.day) as days
from {{ ref('fuel_factors') }} as given
left join {{ ref('boiler_fuel') }} as logged using (project_id, year, fuel)
where given.unit = 'GJ'
group by given.project_id, given.year, given.fuel
