-- title: The plant's baseline factor and cap in each period
-- cite: AM0058 v02 eq. 7
-- grain: project_id, period_start
-- efficiency: η_BL,EL [fraction] Baseline efficiency, with the gains so far; ruling am0058-efficiency-gain
-- power_factor: EF_BL,EL [t CO2/MWh] Baseline factor; cite AM0058 v02 eq. 7; ruling am0058-power-factor
-- cap_mwh: EG_max,hist [MWh] The period's part of the cap; ruling partial-year
select
    periods.project_id,
    periods.period_start,
    periods.year,
    settings.plant_efficiency + periods.plant_efficiency_gain as efficiency,
    44 / 12 * 3.6 * plant.carbon_t / (plant.ncv_gj * efficiency) as power_factor,
    history.highest_mwh * years.year_share * (periods.period_end - periods.period_start + 1) / years.days as cap_mwh
from {{ ref('am0058_plant') }} as plant
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('am0058_generation_cap') }} as history using (project_id)
join {{ ref('periods') }} as periods using (project_id)
join {{ ref('project_years') }} as years using (project_id, year)
