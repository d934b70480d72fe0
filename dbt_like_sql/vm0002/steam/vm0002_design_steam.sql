-- title: The factor of steam from the boiler's design (option I.B)
-- cite: VM0002 eq. 10
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_own_factors
-- carbon_t_gj: CEF_FF,i,y [t C/GJ] Carbon factor of the fuel; nullable
-- recovered: X_c,y [fraction] The share of the steam's energy that returns, at its highest to date; nullable
-- efficiency: η_BL,st,i [fraction] The boiler's efficiency
-- factor_t_gj: SEF_BL,i,y [t CO2/GJ] The year's own factor; cite VM0002 eq. 10; nullable
select
    design.project_id, design.year, design.customer, design.carrier,
    design.co2_t_gj * 12 / 44 as carbon_t_gj,
    best.highest_recovered as recovered,
    design.efficiency as efficiency,
    44 / 12 * carbon_t_gj * (1 - recovered) / efficiency as factor_t_gj
from {{ ref('vm0002_design_terms') }} as design
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
where design.baseline_option = 'I.B'
