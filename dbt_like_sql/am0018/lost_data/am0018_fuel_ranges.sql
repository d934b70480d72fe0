-- title: The cleanest and the dirtiest of the fuels that have properties
-- cite: AM0018 v03 step 15
-- grain: project_id, year
-- cleanest_t_gj: [t CO2/GJ] The lowest CO2 factor; nullable
-- dirtiest_t_gj: [t CO2/GJ] The highest CO2 factor; nullable
select fuels.project_id, fuels.year, min(fuels.co2_low_t_gj) as cleanest_t_gj, max(fuels.co2_high_t_gj) as dirtiest_t_gj
from {{ ref('fuel_factors') }} as fuels
where fuels.unit = 'GJ'
group by fuels.project_id, fuels.year
