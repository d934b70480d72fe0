-- title: Each row of an existing plant's output has what its option needs
-- cite: VM0002, options I.B, II.A.b and II.B.a.i
-- grain: project_id, row_id
-- check: customer-option-data
-- voids: vm0002_plant_rows
-- filters: plants
-- message: In {data_year} the {carrier} of '{customer}' (option {baseline_option}) {problem}. Correct its row in customer_heat.
-- subject: line {line}
-- problem: What is wrong; nullable
select
    given.project_id, given.row_id, plants.fault_year as year, given.year as data_year, given.customer, given.carrier,
    plants.baseline_option, given.file, given.line,
    case
        when plants.baseline_option = 'I.B' and given.heat_gj is not null then 'needs a mass and state, not a metered heat'
        when plants.condensate_option = '1a' and given.condensate_t + given.flash_t is null
            then 'needs a condensate_mass and a flash_steam (0 if none)'
        when plants.condensate_option = '1a' and given.flash_t > 0 and given.condensate_mpa is null
            then 'needs a condensate_pressure for its flash steam'
        when plants.condensate_option = '1a' and given.condensate_t + given.flash_t > given.mass_t * 1.05
            then 'returns more condensate than it made steam'
        when plants.condensate_option = '2a' and given.condensate_c > 100 then 'returns condensate above 100 °C, which rules out 2a'
        when (plants.condensate_option = '1b' or plants.method = 'steam' or (plants.condensate_option = '1a' and given.condensate_t > 0))
            and states.condensate_kj_kg is null then 'needs a condensate_temperature at which the condensate is liquid'
        when plants.method = 'steam' and given.steam_t * states.inlet_kj_kg is null
            then 'needs a steam_mass and a steam_pressure, with a steam_temperature that is not below saturation'
        when plants.baseline_option = 'II.A.b' and not plants.is_design_difference and given.temperature_c - given.return_c is null
            then 'needs a temperature and a return_temperature'
    end as problem,
    problem is null as passed
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
where coalesce(given.mass_t, given.heat_gj) > 0
