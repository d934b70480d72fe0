-- title: The years with a switch to gas
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- adds_to: upstream_years
-- grid_ch4_t: [t CH4] None, since the plant displaces no other plant's electricity; ruling am0058-leakage
select switch.project_id, switch.year, 0.0 as grid_ch4_t
from {{ ref('am0058_fuel_switch') }} as switch
where switch.is_switch
