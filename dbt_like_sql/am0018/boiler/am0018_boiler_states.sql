-- title: The net enthalpy of the steam in each row of the boiler log
-- cite: AM0018 v03 eq. 13
-- grain: project_id, row_id
-- boiler: ; nullable
-- efficiency: η_b [fraction] Efficiency measured; nullable
-- total_kj_kg: E_tot,d [kJ/kg] Enthalpy at the outlet; ruling am0018-saturated; nullable
-- feedwater_kj_kg: E_fw,d [kJ/kg] Enthalpy of the feed water; ruling am0018-enthalpy; nullable
-- net_kj_kg: E_s,d [kJ/kg] Net enthalpy; cite AM0018 v03 eq. 13; ruling am0018-enthalpy; nullable
-- weight: [t] Steam raised, or 1 for the only boiler; ruling am0018-several-boilers; nullable
-- lacking: What the row lacks; nullable
select
    boiler.project_id, boiler.row_id, boiler.time, boiler.day, boiler.year, boiler.boiler, boiler.efficiency,
    periods.boiler_count,
    steam_enthalpy(boiler.steam_mpa, boiler.steam_c) as total_kj_kg,
    4.1868 * boiler.feedwater_c as feedwater_kj_kg,
    total_kj_kg - feedwater_kj_kg as net_kj_kg,
    case when periods.boiler_count = 1 then 1 else boiler.steam_t end as weight,
    case
        when weight is null then 'the steam raised by each boiler'
        when weight = 0 then null
        when boiler.steam_mpa is null then 'a steam_pressure'
        when boiler.steam_c is null and not coalesce(kinds.is_saturated, false) then 'a steam_temperature'
        when boiler.feedwater_c is null then 'a feedwater_temperature'
        when boiler.efficiency is null then 'an efficiency'
        when total_kj_kg is null then 'a pressure and temperature that are those of steam'
    end as lacking,
    boiler.file,
    boiler.line
from {{ ref('boiler') }} as boiler
join {{ ref('periods') }} as periods
    on periods.project_id = boiler.project_id and boiler.day between periods.period_start and periods.period_end
left join {{ ref('am0018_steam_kinds') }} as kinds
    on kinds.project_id = boiler.project_id and kinds.boiler = boiler.boiler and boiler.steam_c is null
