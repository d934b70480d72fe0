-- title: Steam that an existing plant made, and under option I.A.b the fuel that it took
-- cite: VM0002 eq. 8 and 9
-- grain: project_id, row_id
-- adds_to: vm0002_output_rows
-- filters: plants
-- mass_t: HSP_BL,i,y [t] Steam made; nullable
-- output_gj: HSC_BL,i,y [GJ] Its energy; cite VM0002 eq. 9; nullable
-- efficiency: η_BL,st,i [fraction] The boiler's efficiency, under option I.A.b; nullable
-- input_gj: HEC_BL,FF,st,i,y [GJ] Fuel energy; cite VM0002 eq. 8; nullable
select
    given.project_id, given.row_id, given.year,
    given.mass_t as mass_t,
    mass_t * states.steam_kj_kg / 1000 as output_gj,
    case when plants.baseline_option = 'I.A.b' then plants.efficiency end as efficiency,
    (output_gj - mass_t * states.return_kj_kg / 1000) / efficiency as input_gj
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
where plants.carrier = 'steam'
