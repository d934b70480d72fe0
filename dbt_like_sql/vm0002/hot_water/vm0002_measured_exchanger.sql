-- title: The factor of hot water from the heat exchanger's records (option II.B.a)
-- cite: VM0002 eq. 18
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_own_exchanger_factors
-- steam_t_gj: SEF_BL,i,y [t CO2/GJ] The year's factor of the customer's steam; nullable
-- steam_gj: HEC_BL,st,sthx,i,y [GJ] Steam energy. None if the exchanger made no heat; nullable
-- heat_gj: HHWC_BL,sthx,i,y [GJ] Energy of the hot water made
-- factor_t_gj: HWEF_BL,i,y [t CO2/GJ] The year's own factor; cite VM0002 eq. 18; ruling vm0002-eq18; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    steam.factor_t_gj as steam_t_gj,
    own.input_gj as steam_gj,
    own.heat_high_gj as heat_gj,
    steam_t_gj * steam_gj / heat_gj as factor_t_gj
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
left join {{ ref('vm0002_boiler_factors') }} as steam
    on steam.project_id = plants.project_id and steam.year = plants.year and steam.customer = plants.customer
    and steam.carrier = 'steam'
where plants.baseline_option in ('II.B.a.i', 'II.B.a.ii')
