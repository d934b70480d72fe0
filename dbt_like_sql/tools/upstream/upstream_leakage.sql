-- title: Upstream leakage
-- cite: VM0002 eq. 26, 27 and 28
-- grain: project_id, year
-- methane_before_floor_t: [t CO2] Methane of the project less that of the baseline
-- methane_t: LE_CH4,y [t CO2] Leakage from fugitive methane; cite VM0002 eq. 27; ruling vm0002-upstream
-- lng_t: LE_LNG,CO2,y [t CO2] Leakage from LNG; cite VM0002 eq. 28; ruling vm0002-upstream
-- upstream_t: LE_US,y [t CO2] Upstream leakage; cite VM0002 eq. 26
select
    methane.project_id,
    methane.year,
    (methane.project_ch4_t - methane.baseline_ch4_t - methane.grid_ch4_t) * settings.gwp_ch4 as methane_before_floor_t,
    greatest(methane_before_floor_t, 0) as methane_t,
    case when settings.lng then methane.gas_gj * settings.lng_factor else 0 end as lng_t,
    methane_t + lng_t as upstream_t
from {{ ref('upstream_methane') }} as methane
join {{ ref('settings') }} as settings using (project_id)
