-- title: The plant's highest generation in the three years before the project
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id
-- highest_mwh: EG_max,hist [MWh] Highest yearly generation
select history.project_id, max(history.energy_mwh) as highest_mwh
from {{ ref('generation_history') }} as history
join {{ ref('projects') }} as projects using (project_id)
where history.year between year(projects.project_start) - 3 and year(projects.project_start) - 1
group by all
