-- title: Enthalpies in each row of an existing plant's output
-- cite: VM0002, monitoring of HSC and HHWC
-- grain: project_id, row_id
-- ruling: hot-water-enthalpy
-- steam_kj_kg: HSEN_BL,i,y [kJ/kg] The output as steam; nullable
-- water_kj_kg: HHWEN_BL,i,y [kJ/kg] The output as water; nullable
-- enthalpy_kj_kg: [kJ/kg] The output, unknown if it is in the wrong phase; nullable
-- return_kj_kg: HSEN_w,y [kJ/kg] The feed or return water; nullable
-- boiling_kj_kg: h_f [kJ/kg] Saturated water at the output's pressure; nullable
-- condensate_kj_kg: [kJ/kg] The condensate; nullable
-- flash_kj_kg: [kJ/kg] Saturated steam at the condensate's pressure; nullable
-- inlet_kj_kg: [kJ/kg] The steam that enters the exchanger; nullable
select
    given.project_id, given.row_id, given.year,
    steam_enthalpy(given.pressure_mpa, given.temperature_c) as steam_kj_kg,
    water_enthalpy(given.pressure_mpa, given.temperature_c) as water_kj_kg,
    case when given.temperature_c is null then null when given.carrier = 'steam' then steam_kj_kg else water_kj_kg end as enthalpy_kj_kg,
    water_enthalpy(given.pressure_mpa, given.return_c) as return_kj_kg,
    saturated_water_enthalpy(given.pressure_mpa) as boiling_kj_kg,
    water_enthalpy(given.condensate_mpa, given.condensate_c) as condensate_kj_kg,
    steam_enthalpy(given.condensate_mpa, null) as flash_kj_kg,
    steam_enthalpy(given.steam_mpa, given.steam_c) as inlet_kj_kg
from {{ ref('customer_heat') }} as given
