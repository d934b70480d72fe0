-- title: New equipment under a measured option has the feed or return temperatures
-- cite: VM0002, lifetime of the boilers
-- grain: project_id, year, data_year, customer, carrier
-- ruling: vm0002-new-equipment
-- check: new-equipment-return
-- filters: best
-- voids: vm0002_intensities
-- message: In {data_year} the {carrier} of '{customer}' counts as made by new equipment, whose factor needs the feed or return
--   water. Give return_temperature in customer_heat for every year with heat; it is missing in {years_without_return}.
-- subject: '{customer}' {carrier}
select
    plants.project_id, plants.fault_year as year, plants.year as data_year, plants.customer, plants.carrier,
    best.years_without_return,
    best.years_without_return = 0 as passed
from {{ ref('vm0002_plant_years') }} as plants
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
where plants.is_new and plants.method <> 'design'
