-- title: The customers' fuels, which need properties
-- cite: VM0002, monitoring of CEF and NCV
-- grain: project_id, year, log, fuel, unit
-- adds_to: fuels_needed
-- filters: plants
-- needs_co2: Its CO2 factor is used, as that of biomass is not; ruling non-fossil
select
    burnt.project_id, burnt.year, 'customer_fuel' as log, burnt.fuel, burnt.quantity_unit as unit,
    not coalesce(origins.is_biomass, false) as needs_co2
from {{ ref('customer_fuel') }} as burnt
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
left join {{ ref('fuel_origins') }} as origins using (project_id, fuel)
where burnt.quantity > 0
group by all
