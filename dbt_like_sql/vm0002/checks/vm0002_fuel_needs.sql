-- title: The customers' fuels, which need properties
-- cite: VM0002 eq. 6, 7, 13 and 14
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- filters: plants
-- needs_co2: Its CO2 factor is used
select burnt.project_id, burnt.year, 'customer_fuel' as log, burnt.fuel, burnt.quantity_unit as unit, true as needs_co2
from {{ ref('customer_fuel') }} as burnt
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
where burnt.quantity > 0
group by all
