-- title: The years with a switch to gas
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- adds_to: upstream_years
-- grid_ch4_t: [t CH4] Upstream of the plant's baseline fuel, which offsets as a grid's would; ruling am0058-leakage
select switch.project_id, switch.year, coalesce(plant.plant_ch4_t, 0) as grid_ch4_t
from {{ ref('am0058_fuel_switch') }} as switch
left join {{ ref('am0058_plant_upstream') }} as plant using (project_id, year)
where switch.is_switch
