-- title: Baseline emissions
-- cite: VM0002 eq. 1, 3, 4 and 11
-- grain: project_id, year
-- adds_to: yearly_baseline
-- steam_t: BE_st,y [t CO2] From steam; cite VM0002 eq. 4
-- hot_water_t: BE_hw,y [t CO2] From hot water; cite VM0002 eq. 11
-- heat_t: BE_th,y [t CO2] From heat; cite VM0002 eq. 3
-- baseline_t: BE_y [t CO2] Baseline emissions; cite VM0002 eq. 1
select
    power.project_id,
    power.year,
    coalesce(sum(heat.steam_gj * heat.steam_t_gj) filter (where heat.carrier = 'steam'), 0) as steam_t,
    coalesce(sum(heat.water_gj * heat.water_t_gj) filter (where heat.carrier = 'hot_water'), 0) as hot_water_t,
    steam_t + hot_water_t as heat_t,
    power.baseline_t + heat_t as baseline_t
from {{ ref('vm0002_power_baseline') }} as power
left join {{ ref('vm0002_heat_baselines') }} as heat using (project_id, year)
group by power.project_id, power.year, power.baseline_t
