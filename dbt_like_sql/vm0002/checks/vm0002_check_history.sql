-- title: A shortened history leaves out no year that exists
-- cite: VM0002, monitoring procedures
-- grain: project_id, row_id
-- check: history-left-out
-- section: applicability
-- voids: vm0002_plant_performance
-- filters: plants
-- message: The {carrier} of '{customer}' has data for {data_year}, which its history_years leaves out. A history may be shorter
--   than three years only if no more exist. Raise history_years, or name the years in the table historical_years.
-- subject: '{customer}' {carrier}
-- year: The year of the data, or of a late customer's first supply
select
    given.project_id, given.row_id, given.year as data_year, given.customer, given.carrier, given.file, given.line,
    greatest(given.year, coalesce(plants.late_from, 0)) as year,
    given.year >= plants.first_year as passed
from {{ ref('customer_heat') }} as given
join {{ ref('vm0002_plants') }} as plants using (project_id, customer, carrier)
join {{ ref('projects') }} as projects using (project_id)
where year(projects.project_start) - given.year between 1 and 3 and not plants.is_named
