-- title: Upstream methane of the fuel that the plant would have burnt for the credited electricity
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- ruling: am0058-leakage
-- filters: burnt, factors
-- note: The plant's fuel is all that no heat-only boiler burnt.
-- baseline_fuel_gj: [GJ] Credited electricity × 3.6 / η_BL,EL, which is its baseline CO2 over the fuel's factor
-- mean_ch4_t_gj: EF_upstream,CH4 [t CH4/GJ] The factor of the plant's fuel; ruling fuel-mix
-- plant_ch4_t: [t CH4] Upstream methane of that fuel
select
    baseline.project_id,
    baseline.year,
    baseline.power_baseline_t / plant.co2_t_gj as baseline_fuel_gj,
    sum(burnt.energy_gj * factors.ch4_t_gj) / sum(burnt.energy_gj) as mean_ch4_t_gj,
    baseline_fuel_gj * mean_ch4_t_gj as plant_ch4_t
from {{ ref('am0058_power_baseline') }} as baseline
join {{ ref('am0058_plant') }} as plant using (project_id)
join {{ ref('fuel_burnt') }} as burnt using (project_id, year)
join {{ ref('upstream_factors') }} as factors using (project_id, year, fuel)
left join {{ ref('heat_sources') }} as boilers
    on boilers.project_id = burnt.project_id and boilers.source = burnt.equipment and boilers.kind = 'boiler'
where boilers.source is null and factors.role = 'project' and factors.ch4_t_gj is not null
group by baseline.project_id, baseline.year, baseline.power_baseline_t, plant.co2_t_gj
