-- title: The power plant in each year, beside its baseline
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id, year
-- filters: fuel
-- burnt_t_gj: [t CO2/GJ] CO2 factor of the fuel burnt
-- baseline_t_gj: [t CO2/GJ] CO2 factor of the baseline's fuel
-- mismatch_t: [t CO2] What their difference adds to the reductions; ruling am0058-plant-carbon
-- efficiency: [fraction] Electricity per unit of fuel energy
-- highest_efficiency: [fraction] Above the best plants built for gas or oil, or for solid fuel; ruling am0058-plant-balance
-- baseline_efficiency: η_BL,EL [fraction] The baseline's efficiency at the year's end
select
    baseline.project_id,
    baseline.year,
    baseline.generated_mwh,
    fuel.fuel_t / fuel.fuel_gj as burnt_t_gj,
    plant.co2_t_gj as baseline_t_gj,
    baseline.power_baseline_t * (1 - burnt_t_gj / baseline_t_gj) as mismatch_t,
    baseline.generated_mwh * 3.6 / fuel.fuel_gj as efficiency,
    case when burnt_t_gj < 0.08 then 0.65 else 0.5 end as highest_efficiency,
    max(factors.efficiency) as baseline_efficiency
from {{ ref('am0058_power_baseline') }} as baseline
join {{ ref('am0058_plant') }} as plant using (project_id)
join {{ ref('am0058_power_factors') }} as factors using (project_id, year)
join {{ ref('am0058_fuel_by_kind') }} as fuel using (project_id, year)
where fuel.kind = 'chp'
group by
    baseline.project_id, baseline.year, baseline.power_baseline_t, baseline.generated_mwh,
    plant.co2_t_gj, fuel.fuel_t, fuel.fuel_gj
