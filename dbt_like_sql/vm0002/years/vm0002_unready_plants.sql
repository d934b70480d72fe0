-- title: The plants of late customers that cannot be computed for a year before their first supply
-- cite: VM0002, notes for monitoring
-- grain: project_id, customer, carrier
-- ruling: vm0002-late-customer
-- note: Each of these checks withholds the year of the first supply, and so every later one.
select plants.project_id, plants.customer, plants.carrier
from {{ ref('vm0002_plant_years') }} as plants
left join {{ ref('vm0002_check_customers_listed') }} as listed
    on listed.project_id = plants.project_id and listed.customer = plants.customer and listed.carrier = plants.carrier
    and not listed.passed
left join {{ ref('vm0002_check_customers') }} as options
    on options.project_id = plants.project_id and options.customer = plants.customer and options.carrier = plants.carrier
    and not options.passed
left join {{ ref('vm0002_check_named_history') }} as history
    on history.project_id = plants.project_id and history.customer = plants.customer and history.carrier = plants.carrier
    and not history.passed
left join {{ ref('vm0002_check_heat_years') }} as heat_years
    on heat_years.project_id = plants.project_id and heat_years.customer = plants.customer and heat_years.carrier = plants.carrier
    and heat_years.data_year = plants.year and not heat_years.passed
left join {{ ref('vm0002_check_heat_rows') }} as heat_rows
    on heat_rows.project_id = plants.project_id and heat_rows.customer = plants.customer and heat_rows.carrier = plants.carrier
    and heat_rows.data_year = plants.year and not heat_rows.passed
left join {{ ref('vm0002_check_option_data') }} as option_data
    on option_data.project_id = plants.project_id and option_data.customer = plants.customer and option_data.carrier = plants.carrier
    and option_data.data_year = plants.year and not option_data.passed
left join {{ ref('vm0002_check_fuel_years') }} as fuel_years
    on fuel_years.project_id = plants.project_id and fuel_years.customer = plants.customer and fuel_years.carrier = plants.carrier
    and fuel_years.data_year = plants.year and not fuel_years.passed
left join {{ ref('vm0002_check_early_fuels') }} as properties
    on properties.project_id = plants.project_id and properties.customer = plants.customer and properties.carrier = plants.carrier
    and properties.data_year = plants.year and not properties.passed
where plants.year < plants.fault_year and coalesce(
    listed.customer, options.customer, history.customer, heat_years.customer, heat_rows.customer, option_data.customer,
    fuel_years.customer, properties.customer
) is not null
group by all
