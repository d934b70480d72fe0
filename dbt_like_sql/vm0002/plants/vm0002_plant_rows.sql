-- title: Heat in each row of an existing plant's output
-- cite: VM0002 eq. 9, 16 and 19
-- grain: project_id, row_id
-- filters: plants
-- net_gj: HSC − HSP × HSEN_w [GJ] Heat net of the feed or return water; cite VM0002 eq. 8, 15 and 21; nullable
-- heat_gj: HSC or HHWC [GJ] Heat produced; ruling vm0002-return-heat
-- net_share: [fraction] Net heat per unit of that heat; nullable
-- steam_intensity: HEC / HHWC [GJ/GJ] Steam taken per unit of hot water; cite VM0002 eq. 20; nullable
-- difference_k: ΔT [K] Outlet less return temperature; nullable
-- least_gj: [GJ] The least heat that was put in: steam from boiling water, and hot water from 5 K below
-- new_efficiency: η_new [fraction] As stated, or 100 %, once the equipment is new; nullable
-- assumed_fuel: The fuel that stands for the logged mix; nullable
select
    given.project_id, given.row_id, given.year, given.customer, given.carrier, plants.is_history, given.file, given.line,
    coalesce(given.heat_gj, given.mass_t * (states.enthalpy_kj_kg - states.return_kj_kg) / 1000) as net_gj,
    case
        when coalesce(given.heat_gj, given.mass_t) = 0 then 0
        when plants.is_net then net_gj
        else given.mass_t * states.enthalpy_kj_kg / 1000
    end as heat_gj,
    net_gj / nullif(heat_gj, 0) as net_share,
    given.steam_t * (states.inlet_kj_kg - states.condensate_kj_kg) / 1000 / nullif(heat_gj, 0) as steam_intensity,
    case when heat_gj > 0 then given.temperature_c - given.return_c end as difference_k,
    case
        when heat_gj = 0 then 0
        when net_gj is not null then net_gj
        when given.carrier = 'steam' then heat_gj - given.mass_t * coalesce(states.boiling_kj_kg, 2087) / 1000
        else given.mass_t * 0.021
    end as least_gj,
    case when plants.is_new then coalesce(given.new_efficiency, 1) end as new_efficiency,
    coalesce(given.assumed_fuel, plants.assumed_fuel) as assumed_fuel
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
