-- title: No fuel of an existing plant has lost its row
-- cite: VM0002, fuel switching
-- grain: project_id, year, customer, carrier, fuel
-- ruling: vm0002-customer-rows
-- check: customer-fuel-row-missing
-- voids: vm0002_plant_performance
-- filters: previous, burnt
-- message: The {carrier} of '{customer}' burnt '{fuel}' in {previous_year}, but customer_fuel has no row for it in {year}.
--   Add one, with 0 if it was not burnt.
-- subject: '{customer}' {carrier} {fuel}
-- is_suspect: Its loss would raise the CO2 factor, or the intensity has fallen by a tenth
select
    years.project_id, years.year, years.customer, years.carrier, burnt.fuel, years.previous_year, years.file, years.line,
    (years.mix_counts and burnt.co2_t_gj < years.co2_t_gj) or coalesce(years.intensity < previous.intensity * 0.9, false) as is_suspect,
    still.fuel is not null or switches.is_switch or not is_suspect as passed
from {{ ref('vm0002_burning_years') }} as years
join {{ ref('vm0002_fuel_switches') }} as switches using (project_id, year, customer, carrier)
join {{ ref('vm0002_burning_years') }} as previous
    on previous.project_id = years.project_id and previous.year = years.previous_year and previous.customer = years.customer
    and previous.carrier = years.carrier
join {{ ref('vm0002_plant_fuels') }} as burnt
    on burnt.project_id = years.project_id and burnt.year = years.previous_year and burnt.customer = years.customer
    and burnt.carrier = years.carrier and burnt.energy_gj > 0
left join {{ ref('vm0002_plant_fuels') }} as still
    on still.project_id = years.project_id and still.year = years.year and still.customer = years.customer
    and still.carrier = years.carrier and still.fuel = burnt.fuel
