-- title: The heat is extracted from a turbine, not from a back-pressure plant
-- cite: AM0058 v02, applicability (2)
-- grain: project_id, name, item
-- ruling: am0058-backpressure
-- check: backpressure-plant
-- severity: warning
-- section: applicability
-- message: The draft's body excludes back-pressure plants, and its revision history admits them. Confirm with the registry
--   that this one is eligible.
-- shown: The project states its turbine
select
    given.project_id, given.name, given.item, given.file, given.line,
    not given.is_default as shown,
    given.text <> 'backpressure' as passed
from {{ ref('parameters') }} as given
join {{ ref('am0058_source_counts') }} as counts using (project_id)
where given.name = 'plant_turbine' and counts.has_plant
