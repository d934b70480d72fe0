-- title: Each existing plant is within its lifetime
-- cite: VM0002, lifetime of the boilers
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-lifetime
-- check: lifetime-ended
-- severity: warning
-- section: applicability
-- filters: years
-- message: The equipment behind the {carrier} of '{customer}' is past its lifetime from {expired_from}, so {year} is credited
--   against new equipment. Give the best available efficiency as new_efficiency in customer_heat; otherwise it is 100 %.
-- subject: '{customer}' {carrier}
-- shown: A lifetime or a commissioning date is given
select
    plants.project_id, years.year, plants.customer, plants.carrier, plants.expired_from,
    plants.expired_from < 9000 as shown,
    years.year < plants.expired_from as passed
from {{ ref('vm0002_plants') }} as plants
join {{ ref('project_years') }} as years on years.project_id = plants.project_id and years.year <= plants.last_year
