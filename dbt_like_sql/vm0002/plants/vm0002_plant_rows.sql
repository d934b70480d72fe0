-- title: Heat in each row of an existing plant's output
-- cite: VM0002, monitoring of HSC and HHWC
-- grain: project_id, row_id
-- filters: plants
-- net_gj: [GJ] Heat net of the feed or return water; nullable
-- heat_gj: HSC or HHWC [GJ] Heat produced; ruling vm0002-return-heat
-- stated_gj: [GJ] Heat as the row states it, whatever the option
-- input_share: [GJ/GJ] Fuel or steam per unit of heat, where the option computes it from this row; nullable
-- net_share: [fraction] Net heat per unit of that heat; nullable
-- steam_intensity: HEC / HHWC [GJ/GJ] Steam taken per unit of hot water; nullable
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
        else output.output_gj
    end as heat_gj,
    case when heat_gj = 0 then 0 else coalesce(given.heat_gj, output.output_gj) end as stated_gj,
    case when given.heat_gj is not null and plants.method = 'efficiency' then given.heat_gj / plants.efficiency else output.input_gj end
        / nullif(heat_gj, 0) as input_share,
    net_gj / nullif(heat_gj, 0) as net_share,
    case when plants.method = 'steam' then input_share end as steam_intensity,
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
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
join {{ ref('vm0002_output_rows') }} as output using (project_id, row_id)
