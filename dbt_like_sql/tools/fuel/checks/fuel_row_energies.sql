-- title: The energy of each row of the fuel log
-- cite: TOOL03 v02, section III
-- grain: project_id, row_id
-- energy_gj: [GJ] Fuel energy
-- file: ; nullable
-- line: ; nullable
select
    fuel.project_id, fuel.row_id, fuel.equipment, fuel.fuel, fuel.time, fuel.day, fuel.month, fuel.year, fuel.file, fuel.line,
    case when fuel.quantity = 0 then 0 else fuel.quantity * factors.ncv_high end as energy_gj
from {{ ref('fuel') }} as fuel
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = fuel.project_id
    and factors.year = fuel.year
    and factors.fuel = fuel.fuel
    and factors.unit = fuel.quantity_unit
