-- title: Hot water that an existing heat exchanger made, and under option II.B.a the steam that it took
-- cite: VM0002 eq. 19, 20 and 21
-- grain: project_id, row_id
-- adds_to: vm0002_output_rows
-- filters: plants
-- mass_t: HHWP_BL,sthx,i,y [t] Hot water made; nullable
-- output_gj: HHWC_BL,sthx,i,y [GJ] Its energy; cite VM0002 eq. 19; nullable
-- steam_t: HFC_BL,st,sthx,i,y [t] Steam taken; nullable
-- given_up_kj_kg: HHWEN_BL,st,sthx,i,y [kJ/kg] Enthalpy of the steam that enters, less that of the condensate; nullable
-- by_steam_gj: HEC_BL,st,sthx,i,y [GJ] Steam energy under option II.B.a.i; cite VM0002 eq. 20; nullable
-- efficiency: η_BL,sthx,i [fraction] The exchanger's efficiency, under option II.B.a.ii; nullable
-- by_efficiency_gj: HEC_BL,st,sthx,i,y [GJ] Steam energy under option II.B.a.ii; cite VM0002 eq. 21; nullable
-- input_gj: [GJ] Steam energy under the option chosen; nullable
select
    given.project_id, given.row_id, given.year,
    given.mass_t as mass_t,
    mass_t * states.water_kj_kg / 1000 as output_gj,
    given.steam_t as steam_t,
    states.inlet_kj_kg - states.condensate_kj_kg as given_up_kj_kg,
    steam_t * given_up_kj_kg / 1000 as by_steam_gj,
    case when plants.baseline_option = 'II.B.a.ii' then plants.efficiency end as efficiency,
    (output_gj - mass_t * states.return_kj_kg / 1000) / efficiency as by_efficiency_gj,
    case when plants.baseline_option = 'II.B.a.i' then by_steam_gj else by_efficiency_gj end as input_gj
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
where plants.is_from_steam
