-- title: A project that logs tap water says so
-- cite: AM0058 v02, monitoring procedures
-- grain: project_id
-- ruling: am0058-tap-water
-- check: tap-water-not-stated
-- severity: warning
-- message: The table tap_water is deducted, but if its file were lost the credit would rise unnoticed. Set
--   `tap_water_metered: true` under parameters.
select settings.project_id, projects.file, settings.tap_water_metered as passed
from {{ ref('am0058_tap_water') }} as tap
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('projects') }} as projects using (project_id)
group by all
