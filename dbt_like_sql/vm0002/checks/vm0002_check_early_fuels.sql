-- title: A late customer's fuels have their properties for the years before its first supply
-- cite: VM0002, monitoring of CEF and NCV
-- grain: project_id, row_id
-- ruling: vm0002-late-customer
-- check: fuel-properties-missing
-- voids: vm0002_plant_rows
-- filters: plants
-- note: The fuel tool's own check would withhold the years before the customer joined.
-- message: The {carrier} of '{customer}' burnt '{fuel}' in {data_year}, but fuel_properties lacks its ncv per {unit} or its
--   CO2 factor for that year. Add it, or set `ipcc_default` to true in a row that names its `kind`.
-- subject: {fuel} in {data_year}
select
    burnt.project_id, burnt.row_id, plants.fault_year as year, burnt.year as data_year, burnt.customer, burnt.carrier,
    burnt.fuel, burnt.quantity_unit as unit, burnt.file, burnt.line,
    factors.ncv_low is not null and factors.co2_low_t_gj is not null as passed
from {{ ref('customer_fuel') }} as burnt
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = burnt.project_id and factors.year = burnt.year and factors.fuel = burnt.fuel
    and factors.unit = burnt.quantity_unit
where burnt.quantity > 0 and plants.year < plants.fault_year
