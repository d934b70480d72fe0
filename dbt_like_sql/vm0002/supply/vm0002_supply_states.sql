-- title: Enthalpy of each reading of the supply
-- cite: VM0002, monitoring of SDEN and HWEN
-- grain: project_id, row_id
-- ruling: hot-water-enthalpy
-- note: No heat grid carries water above 250 °C, or anything below 0.01 MPa. Such a reading is in the wrong unit.
-- hours: ; nullable
-- pressure_mpa: ; nullable
-- steam_kj_kg: SDEN_BL,j,y [kJ/kg] Enthalpy as steam; nullable
-- water_kj_kg: HWEN_BL,j,y [kJ/kg] Enthalpy as water; nullable
-- return_kj_kg: [kJ/kg] Enthalpy of the water that returns; nullable
-- enthalpy_kj_kg: [kJ/kg] Enthalpy of the carrier, unknown if it is in the wrong phase or beyond those limits; nullable
-- difference_k: ΔT [K] Supply less return temperature; nullable
-- has_heat: Its heat can be computed
-- has_net_heat: So can its heat net of the return
select
    supply.project_id, supply.row_id, supply.year, supply.month, supply.hours, supply.customer, supply.carrier,
    supply.mass_t, supply.temperature_c, supply.pressure_mpa, supply.file, supply.line,
    steam_enthalpy(supply.pressure_mpa, supply.temperature_c) as steam_kj_kg,
    water_enthalpy(supply.pressure_mpa, supply.temperature_c) as water_kj_kg,
    water_enthalpy(supply.pressure_mpa, supply.return_c) as return_kj_kg,
    case
        when supply.pressure_mpa < 0.01 then null
        when supply.carrier = 'steam' then steam_kj_kg
        when supply.temperature_c <= 250 then water_kj_kg
    end as enthalpy_kj_kg,
    supply.temperature_c - supply.return_c as difference_k,
    supply.mass_t = 0 or enthalpy_kj_kg is not null as has_heat,
    supply.mass_t = 0 or coalesce(enthalpy_kj_kg >= return_kj_kg, false) as has_net_heat
from {{ ref('heat_supply') }} as supply
