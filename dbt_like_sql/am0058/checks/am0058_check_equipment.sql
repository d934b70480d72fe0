-- title: Each equipment that burns fuel is a heat source
-- cite: AM0058 v02, baseline step 1(b)
-- grain: project_id, equipment
-- check: source-missing
-- voids: am0058_heat_produced
-- message: The fuel log{equipment:of} matches no source in heat_sources, so a boiler's heat may be missing. Name each row's
--   equipment as heat_sources does, and list there even a unit that gives no heat, with 0.
select equipment.project_id, equipment.equipment, equipment.file, equipment.line, equipment.kind is not null as passed
from {{ ref('am0058_equipment') }} as equipment
