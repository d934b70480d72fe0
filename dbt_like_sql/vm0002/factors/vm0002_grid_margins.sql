-- title: The margins that are computed from the named grid's power units
-- cite: VM0002, baseline emissions from electricity generation; TOOL07
-- grain: project_id, year, source
-- adds_to: vm0002_margins
select margins.project_id, margins.year, 'grid' as source, margins.build_margin_t_mwh, margins.operating_margin_t_mwh
from {{ ref('project_grid_margins') }} as margins
