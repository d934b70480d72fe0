-- title: The factor of hot water from the boiler's design (option II.A.b)
-- cite: VM0002 eq. 17
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_own_factors
-- note: Where the design difference stands for both temperature differences, their ratio is 1.
-- co2_t_gj: CEF_BL,i,y [t CO2/GJ] CO2 factor of the fuel; nullable
-- efficiency: η_BL,hwb,i [fraction] The boiler's efficiency
-- factor_t_gj: HWEF_BL,i,y [t CO2/GJ] The year's own factor; cite VM0002 eq. 17; ruling vm0002-eq17; nullable
select
    design.project_id, design.year, design.customer, design.carrier,
    design.co2_t_gj as co2_t_gj,
    design.efficiency as efficiency,
    co2_t_gj / efficiency
        * case when design.is_design_difference then 1 else least(1, ratios.difference_k / best.baseline_difference_k) end as factor_t_gj
from {{ ref('vm0002_design_terms') }} as design
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
join {{ ref('vm0002_temperature_ratios') }} as ratios using (project_id, year, customer, carrier)
where design.baseline_option = 'II.A.b'
