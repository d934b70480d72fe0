-- title: Water and steam in the condensate tank
-- cite: VM0002, option I.B, condensate options 1b and 2a
-- grain: project_id, year, customer, carrier
-- tank_mpa: [MPa] Saturation pressure
-- water_kj_kg: h_f [kJ/kg] Saturated water
-- vapour_kj_kg: h_g [kJ/kg] Saturated steam
select
    tanks.project_id, tanks.year, tanks.customer, tanks.carrier,
    saturation_pressure(tanks.tank_c) as tank_mpa,
    saturated_water_enthalpy(tank_mpa) as water_kj_kg,
    steam_enthalpy(tank_mpa, tanks.tank_c) as vapour_kj_kg
from {{ ref('vm0002_condensate_temperatures') }} as tanks
where tanks.tank_c is not null
