-- title: The factor of hot water from the boiler's records (option II.A.a)
-- cite: VM0002 eq. 13
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_own_factors
-- carbon_t_gj: CEF_FF,i,y [t C/GJ] Carbon factor of the year's fuels, weighted by energy; nullable
-- fuel_gj: HEC_BL,FF,hwb,i,y [GJ] Fuel energy. None if the plant made no heat; nullable
-- heat_gj: HHWC_BL,hwb,i,y [GJ] Energy of the hot water made
-- factor_t_gj: HWEF_BL,i,y [t CO2/GJ] The year's own factor; cite VM0002 eq. 13; ruling vm0002-per-customer; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    own.co2_t_gj * 12 / 44 as carbon_t_gj,
    own.input_gj as fuel_gj,
    own.heat_high_gj as heat_gj,
    44 / 12 * carbon_t_gj * fuel_gj / heat_gj as factor_t_gj
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
where plants.baseline_option in ('II.A.a.i', 'II.A.a.ii')
