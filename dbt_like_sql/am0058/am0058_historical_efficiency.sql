-- title: Each category's efficiency from historical fuel
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, substation, category
-- historical_efficiency: ε_BL,HG [fraction] Heat per unit of fuel energy in the best year; ruling am0058-efficiency
select
    history.project_id,
    history.substation,
    history.category,
    max(history.heat_gj / (history.quantity * factors.ncv_low)) as historical_efficiency
from {{ ref('am0058_boiler_years') }} as history
join {{ ref('fuel_factors') }} as factors using (project_id, year, fuel, unit)
group by all
