-- title: Each row of an existing plant's output gives its heat
-- cite: VM0002, monitoring of HSC and HHWC
-- grain: project_id, row_id
-- check: customer-heat-incomplete
-- voids: vm0002_plant_rows
-- filters: plants
-- message: In {data_year} the {carrier} of '{customer}' (option {baseline_option}) {problem}. Correct its row in customer_heat.
-- subject: line {line}
-- problem: What is wrong; nullable
select
    given.project_id, given.row_id, plants.fault_year as year, given.year as data_year, given.customer, given.carrier,
    plants.baseline_option, given.file, given.line,
    case
        when given.mass_t is null and given.heat_gj is null then 'has no mass (write 0 for an idle year), nor a heat in its place'
        when given.mass_t is not null and given.heat_gj is not null then 'has both a mass and a heat, of which one may be given'
        when given.new_efficiency is not null and not plants.is_new
            then 'has a new_efficiency, but the table customers has no new_equipment_on or lifetime_until by then'
        when given.assumed_fuel is not null and plants.is_from_steam then 'is made from steam, and so takes no assumed_fuel'
        when coalesce(given.mass_t, given.heat_gj) = 0 then null
        when given.return_c >= given.temperature_c then 'has a return_temperature that is not below its temperature'
        when given.heat_gj is not null then null
        when given.temperature_c is null then 'has no temperature'
        when given.carrier = 'steam' and given.pressure_mpa is null then 'has no pressure'
        when given.pressure_mpa < 0.01 then 'has a pressure below 0.01 MPa (check the unit, and gauge against absolute)'
        when states.enthalpy_kj_kg is null
            then 'is in the wrong phase at that temperature and pressure (check the units, and gauge against absolute)'
        when given.return_c is null and (plants.is_net or plants.method = 'efficiency') then 'has no return_temperature'
    end as problem,
    problem is null as passed
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
