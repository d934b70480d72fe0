-- title: Each existing plant has its output for every year
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, data_year, customer, carrier
-- ruling: vm0002-customer-rows
-- check: customer-heat-missing
-- voids: vm0002_plant_rows
-- message: customer_heat has no row for the {carrier} of '{customer}' in {data_year}. {remedy}
-- subject: '{customer}' {carrier}
-- remedy: What to do
select
    plants.project_id, plants.fault_year as year, plants.year as data_year, plants.customer, plants.carrier,
    case
        when plants.is_history
            then 'Add it or correct the name. If no such data exist, name other years in the table historical_years (year, '
                || 'customer, reason), or give history_years and history_reason in the table customers to use fewer.'
        else 'Add it, with a mass of 0 if the plant was idle.'
    end as remedy,
    count(given.row_id) > 0 as passed
from {{ ref('vm0002_plant_years') }} as plants
left join {{ ref('customer_heat') }} as given using (project_id, year, customer, carrier)
group by plants.project_id, plants.fault_year, plants.year, plants.customer, plants.carrier, plants.is_history
