-- title: Additional steam is logged exactly where the project says that it uses some
-- cite: AM0018 v03 step 10
-- grain: project_id
-- check: additional-steam
-- voids: am0018_project
-- message: uses_additional_steam is {uses_additional_steam}, but the table additional_steam has {readings} readings in the
--   monitored span. Give both the parameter and the log, or neither.
-- readings: Rows of the log
select
    settings.project_id, settings.uses_additional_steam, projects.file,
    count(steam.row_id) as readings,
    settings.uses_additional_steam = (readings > 0) as passed
from {{ ref('settings') }} as settings
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('additional_steam') }} as steam using (project_id)
group by settings.project_id, settings.uses_additional_steam, projects.file
