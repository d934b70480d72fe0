-- title: Whether the project switches from coal or oil to gas
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- was_coal_or_oil: The baseline is predominantly coal or oil; ruling am0058-leakage, thresholds
-- is_gas: The project is predominantly gas; ruling am0058-leakage, thresholds
-- is_switch: Leakage is computed
select
    years.project_id,
    years.year,
    coalesce(baseline.coal_or_oil_gj > baseline.fuel_gj / 2 * (1 + 1e-9), false)
        or coalesce(areas.has_gaps and areas.coal_or_oil_m2 > areas.area_m2 / 2 * (1 + 1e-9), false) as was_coal_or_oil,
    coalesce(project.gas_gj > project.fuel_gj / 2 * (1 + 1e-9), false) as is_gas,
    was_coal_or_oil and is_gas as is_switch
from {{ ref('project_years') }} as years
left join {{ ref('am0058_baseline_mix') }} as baseline using (project_id, year)
left join {{ ref('am0058_area_mix') }} as areas using (project_id, year)
left join {{ ref('am0058_project_mix') }} as project using (project_id, year)
