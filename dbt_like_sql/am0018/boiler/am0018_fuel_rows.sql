-- title: The energy and CO2 factor of each row of boiler fuel
-- cite: AM0018 v03 step 15
-- grain: project_id, row_id
-- note: A row that cannot be read has no energy, and makes its day incomplete. A fuel without properties sets the year aside.
-- boiler: ; nullable
-- fuel: ; nullable
-- is_read: It has a fuel and a quantity
-- is_burnt: The quantity is above zero
-- low_gj: [GJ] Energy, at the lower bound where the calorific value has two
-- high_gj: [GJ] Energy, at the upper bound where the calorific value has two
-- co2_low_t_gj: CEF_fuel [t CO2/GJ] CO2 factor for a day that saves steam; ruling default-bounds; quiet
-- co2_high_t_gj: CEF_fuel [t CO2/GJ] CO2 factor for a day that does not; ruling default-bounds; quiet
select
    fuel.project_id, fuel.row_id, fuel.time, fuel.boiler, fuel.fuel, fuel.day, fuel.year,
    fuel.fuel is not null and fuel.quantity is not null as is_read,
    is_read and fuel.quantity > 0 as is_burnt,
    case when is_burnt then fuel.quantity * factors.ncv_low else 0 end as low_gj,
    case when is_burnt then fuel.quantity * factors.ncv_high else 0 end as high_gj,
    case when is_burnt then factors.co2_low_t_gj else 0 end as co2_low_t_gj,
    case when is_burnt then factors.co2_high_t_gj else 0 end as co2_high_t_gj,
    fuel.file,
    fuel.line
from {{ ref('boiler_fuel') }} as fuel
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = fuel.project_id
    and factors.year = fuel.year
    and factors.fuel = fuel.fuel
    and factors.unit = fuel.quantity_unit
