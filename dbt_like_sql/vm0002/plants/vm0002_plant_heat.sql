-- title: Each existing plant's output in a year; of rows that disagree, what credits less in each role
-- cite: VM0002, monitoring of HSC and HHWC
-- grain: project_id, year, customer, carrier
-- heat_low_gj: HSC or HHWC [GJ] Heat produced, for the cap
-- heat_high_gj: HSC or HHWC [GJ] Heat produced, for the intensity
-- input_gj: HEC [GJ] Fuel or steam for that heat, where the option computes it from the output; nullable
-- stated_gj: [GJ] Heat as stated, to compare customers' histories
-- least_gj: [GJ] The least heat that was put in
-- net_share: [fraction] Net heat per unit of heat; nullable
-- steam_intensity: HEC / HHWC [GJ/GJ] Steam taken per unit of hot water; nullable
-- recovered: X_c [fraction] Heat recovered as condensate; nullable
-- difference_low_k: ΔT [K] Outlet less return temperature, as this year's; nullable
-- difference_high_k: ΔT [K] Outlet less return temperature, as the baseline's; nullable
-- new_efficiency: η_new [fraction] Design efficiency of new equipment; nullable
-- assumed_fuel: ; nullable
select
    counted.project_id, counted.year, counted.customer, counted.carrier, counted.is_history,
    min(counted.heat_gj) as heat_low_gj,
    max(counted.heat_gj) as heat_high_gj,
    min(counted.input_share) * heat_high_gj as input_gj,
    min(counted.stated_gj) as stated_gj,
    max(counted.least_gj) as least_gj,
    min(counted.net_share) as net_share,
    min(counted.steam_intensity) as steam_intensity,
    max(condensate.recovered) as recovered,
    min(counted.difference_k) as difference_low_k,
    max(counted.difference_k) as difference_high_k,
    max(counted.new_efficiency) as new_efficiency,
    min(counted.assumed_fuel) as assumed_fuel,
    min(counted.file) as file,
    min(counted.line) as line
from {{ ref('vm0002_plant_rows') }} as counted
left join {{ ref('vm0002_condensate') }} as condensate using (project_id, row_id)
group by counted.project_id, counted.year, counted.customer, counted.carrier, counted.is_history
