-- title: Heat for room heating from each sub-station
-- cite: AM0058 v02, baseline step 1
-- grain: project_id, year, substation
-- heat_gj: Q_i,y [GJ] Heat supplied for room heating; ruling am0058-tap-water, am0058-commissioning
-- service_start: The year's first monitored day, or that of commissioning if it is later
-- service_days: [d] Monitored days since commissioning; ruling am0058-commissioning
-- service_share: [fraction] The share of the year by which the capacity cap is scaled; ruling partial-year
select
    metered.project_id,
    metered.year,
    metered.substation,
    greatest(metered.metered_gj - coalesce(early.early_gj, 0) - coalesce(tap.tap_water_gj, 0), 0) as heat_gj,
    greatest(coalesce(stations.commissioned, years.first_day), years.first_day) as service_start,
    greatest(years.last_day - service_start + 1, 0) as service_days,
    years.year_share * service_days / years.days as service_share
from {{ ref('am0058_metered_heat') }} as metered
join {{ ref('project_years') }} as years using (project_id, year)
left join {{ ref('am0058_early_heat') }} as early using (project_id, year, substation)
left join {{ ref('am0058_tap_water') }} as tap using (project_id, year, substation)
left join {{ ref('substations') }} as stations using (project_id, substation)
where metered.metered_gj > 0
