-- title: The factor of steam from the plant's records (option I.A)
-- cite: VM0002 eq. 6
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_own_factors
-- carbon_t_gj: CEF_FF,i,y [t C/GJ] Carbon factor of the year's fuels, weighted by energy; nullable
-- fuel_gj: HEC_BL,FF,st,i,y [GJ] Fuel energy. None if the plant made no heat; nullable
-- heat_gj: HSC_BL,i,y [GJ] Energy of the steam made
-- factor_t_gj: SEF_BL,i,y [t CO2/GJ] The year's own factor; cite VM0002 eq. 6; ruling vm0002-per-customer; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    own.co2_t_gj * 12 / 44 as carbon_t_gj,
    own.input_gj as fuel_gj,
    own.heat_high_gj as heat_gj,
    44 / 12 * carbon_t_gj * fuel_gj / heat_gj as factor_t_gj
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
where plants.baseline_option in ('I.A.a', 'I.A.b')
