-- title: Hot water that an existing boiler made, and under option II.A.a.ii the fuel that it took
-- cite: VM0002 eq. 15 and 16
-- grain: project_id, row_id
-- adds_to: vm0002_output_rows
-- filters: plants
-- mass_t: HHWP_BL,hwb,i,y [t] Hot water made; nullable
-- output_gj: HHWC_BL,hwb,i,y [GJ] Its energy; cite VM0002 eq. 16; nullable
-- efficiency: η_BL,hwb,i [fraction] The boiler's efficiency, under option II.A.a.ii; nullable
-- input_gj: HEC_BL,FF,hwb,i,y [GJ] Fuel energy; cite VM0002 eq. 15; nullable
select
    given.project_id, given.row_id, given.year,
    given.mass_t as mass_t,
    mass_t * states.water_kj_kg / 1000 as output_gj,
    case when plants.baseline_option = 'II.A.a.ii' then plants.efficiency end as efficiency,
    (output_gj - mass_t * states.return_kj_kg / 1000) / efficiency as input_gj
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
where plants.carrier = 'hot_water' and not plants.is_from_steam
