-- title: The years for which each existing plant needs data
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-lowest-intensity
-- filters: calendar
-- note: The historical years and the crediting years. A renewed period also needs every year between them.
-- condensate_option: ; nullable
-- assumed_fuel: The fuel that stands for the logged mix. A history that measures fuel keeps its own; nullable
-- is_history: The year is before the project
-- is_new: The equipment counts as new; ruling vm0002-new-equipment
select
    plants.project_id, calendar.year, plants.customer, plants.carrier,
    plants.baseline_option, plants.method, plants.is_from_steam, plants.is_net, plants.efficiency,
    plants.condensate_option, plants.is_design_difference,
    calendar.year < year(projects.project_start) as is_history,
    not is_history and calendar.year >= plants.new_from as is_new,
    case when not (is_history and plants.method = 'fuel') then plants.assumed_fuel end as assumed_fuel
from {{ ref('vm0002_plants') }} as plants
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('calendar') }} as calendar
    on calendar.year between plants.first_year and plants.last_year
    and (calendar.year < year(projects.project_start) or calendar.year >= year(projects.span_start) or projects.renewal > 0)
