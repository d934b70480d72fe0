-- title: Fuel burnt in the five years before the project
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, row_id
select history.project_id, history.row_id, history.year, history.fuel, history.quantity_unit as unit, history.quantity
from {{ ref('fuel_history') }} as history
join {{ ref('projects') }} as projects using (project_id)
where year(projects.project_start) - history.year between 1 and 5 and history.quantity > 0
