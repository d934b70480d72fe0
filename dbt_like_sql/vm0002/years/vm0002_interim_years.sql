-- title: The years between each existing plant's history and the crediting start
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-history
-- filters: calendar
-- is_before_project: The year is one that a named history passes over
-- is_counted: It has any data, or belongs to the project's years before a renewal
select
    plants.project_id, calendar.year, plants.customer, plants.carrier,
    calendar.year < year(projects.project_start) as is_before_project,
    count(made.row_id) + count(burnt.row_id) > 0 or (projects.renewal > 0 and not is_before_project) as is_counted
from {{ ref('vm0002_plants') }} as plants
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('calendar') }} as calendar on calendar.year > plants.history_until and calendar.year < year(projects.span_start)
left join {{ ref('customer_heat') }} as made
    on made.project_id = plants.project_id and made.year = calendar.year and made.customer = plants.customer
    and made.carrier = plants.carrier
left join {{ ref('customer_fuel') }} as burnt
    on burnt.project_id = plants.project_id and burnt.year = calendar.year and burnt.customer = plants.customer
    and burnt.carrier = plants.carrier
group by plants.project_id, calendar.year, plants.customer, plants.carrier, projects.project_start, projects.renewal
