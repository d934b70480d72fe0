-- title: Heat of each reading of the supply
-- cite: VM0002 eq. 5 and 12
-- grain: project_id, row_id
-- note: A reading whose heat cannot be computed counts as zero, which lowers the credit.
-- steam_t: SP_BL,j,y [t] Steam supplied; nullable
-- steam_gj: SC_BL,j,y [GJ] Energy of that steam; cite VM0002 eq. 5; nullable
-- water_t: HWP_BL,j,y [t] Hot water supplied; nullable
-- water_gj: HWC_BL,j,y [GJ] Energy of that hot water; cite VM0002 eq. 12; nullable
-- gross_gj: [GJ] Whichever the reading is, if its state is possible
-- return_known_gj: [GJ] The same, if its return is known
-- net_gj: [GJ] The same, net of the return; ruling vm0002-return-heat
-- least_gj: [GJ] The least heat that the plant put in: net heat, or else half the enthalpy of steam and 10 K of water
-- net_mass_t: [t] The mass, if its return is known
-- difference_t_k: [t K] That mass × its temperature difference
-- hours: [h] The length of the interval, or 0 in an irregular log
select
    states.project_id, states.row_id, states.year, states.month, states.customer, states.carrier,
    states.mass_t, states.has_heat, states.has_net_heat, states.file, states.line,
    coalesce(states.hours, 0) as hours,
    case when states.carrier = 'steam' then states.mass_t end as steam_t,
    steam_t * states.steam_kj_kg / 1000 as steam_gj,
    case when states.carrier = 'hot_water' then states.mass_t end as water_t,
    water_t * states.water_kj_kg / 1000 as water_gj,
    case when states.enthalpy_kj_kg is null then 0 when states.carrier = 'steam' then steam_gj else water_gj end as gross_gj,
    case when states.has_net_heat then gross_gj else 0 end as return_known_gj,
    case when states.has_net_heat then states.mass_t else 0 end as net_mass_t,
    net_mass_t * coalesce(states.enthalpy_kj_kg - states.return_kj_kg, 0) / 1000 as net_gj,
    net_mass_t * coalesce(states.difference_k, 0) as difference_t_k,
    case
        when states.has_net_heat then net_gj
        when not states.has_heat then 0
        when states.carrier = 'steam' then gross_gj * 0.5
        else states.mass_t * 0.042
    end as least_gj
from {{ ref('vm0002_supply_states') }} as states
