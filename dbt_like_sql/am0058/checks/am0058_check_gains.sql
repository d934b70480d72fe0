-- title: The plant's efficiency gain never falls
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id, name, item
-- ruling: am0058-efficiency-gain
-- filters: earlier
-- check: efficiency-gain-falls
-- message: plant_efficiency_gain falls to {written} on {valid_from}. Each value is the total of all gains so far, so add
--   the earlier ones to it.
select
    later.project_id, later.name, later.item, later.written, later.valid_from, later.file, later.line,
    later.value >= earlier.value as passed
from {{ ref('parameters') }} as later
join {{ ref('parameters') }} as earlier
    on earlier.project_id = later.project_id and earlier.name = later.name and earlier.item = later.item - 1
where later.name = 'plant_efficiency_gain'
