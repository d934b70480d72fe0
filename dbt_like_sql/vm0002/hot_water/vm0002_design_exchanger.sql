-- title: The factor of hot water from the heat exchanger's design (option II.B.b)
-- cite: VM0002 eq. 22
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_own_exchanger_factors
-- steam_t_gj: SEF_BL,i,y [t CO2/GJ] The year's factor of the customer's steam; nullable
-- efficiency: η_BL,sthx,i [fraction] The exchanger's efficiency
-- factor_t_gj: HWEF_BL,i,y [t CO2/GJ] The year's own factor; cite VM0002 eq. 22; ruling vm0002-eq22; nullable
select
    design.project_id, design.year, design.customer, design.carrier,
    steam.factor_t_gj as steam_t_gj,
    design.efficiency as efficiency,
    steam_t_gj / efficiency as factor_t_gj
from {{ ref('vm0002_design_terms') }} as design
left join {{ ref('vm0002_boiler_factors') }} as steam
    on steam.project_id = design.project_id and steam.year = design.year and steam.customer = design.customer
    and steam.carrier = 'steam'
where design.baseline_option = 'II.B.b'
