-- title: A table of customers lists every customer and carrier
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, customer, carrier
-- check: customer-not-listed
-- voids: vm0002_plants
-- note: Otherwise a lost or misspelt row would change the option unseen.
-- message: The table customers has no row for the {carrier} of '{customer}', whose factor is needed. Add one, or correct
--   the name.
-- year: The first year of a late customer's supply. For any other customer the fault concerns every year; nullable
select
    plants.project_id, plants.late_from as year, plants.customer, plants.carrier,
    min(chosen.file) as file,
    coalesce(bool_or(chosen.customer = plants.customer and chosen.carrier = plants.carrier), false) as passed
from {{ ref('vm0002_plant_list') }} as plants
join {{ ref('log_tables') }} as logs on logs.project_id = plants.project_id and logs.table_name = 'customers'
left join {{ ref('customers') }} as chosen on chosen.project_id = plants.project_id
where logs.state = 'read'
group by plants.project_id, plants.late_from, plants.customer, plants.carrier
