-- title: The fuel log has both main and supplementary firing, or is declared complete
-- cite: VM0002, calculation of the project emissions
-- grain: project_id
-- check: one-firing-equipment
-- severity: warning
-- filters: declared
-- note: Equipment that has lost all its rows leaves no gap.
-- message: The fuel log has a single series{equipment:of}, so no separate supplementary firing counts. Add any that is
--   missing, name all equipment under `tables: fuel: in_service`, and declare all_firing_logged.
-- equipment: The first equipment in the log
select
    fuel.project_id,
    min(fuel.equipment) as equipment,
    min(fuel.file) as file,
    count(distinct fuel.equipment) > 1 or bool_and(declared.answer is not null) as passed
from {{ ref('fuel') }} as fuel
join {{ ref('declarations') }} as declared on declared.project_id = fuel.project_id and declared.name = 'all_firing_logged'
group by fuel.project_id
