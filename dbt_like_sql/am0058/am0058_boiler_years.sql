-- title: The replaced boilers' fuel and heat in the three years before the project
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, year, substation, category
-- filters: history
select
    history.project_id, history.year, history.substation, history.category, categories.fuel,
    history.quantity, history.quantity_unit as unit, history.heat_gj
from {{ ref('categories') }} as categories
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('boiler_history') }} as history using (project_id, substation, category)
where categories.efficiency_source = 'historical_fuel'
    and history.year between year(projects.project_start) - 3 and year(projects.project_start) - 1
