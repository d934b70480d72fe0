-- title: Fuel energy by month
-- cite: TOOL03
-- grain: project_id, year, month, equipment
-- energy_gj: [GJ] Fuel energy
-- first_day: The start of the month's first interval
-- file: ; nullable
-- line: ; nullable
select
    fuel.project_id,
    fuel.year,
    fuel.month,
    fuel.equipment,
    sum(case when fuel.quantity = 0 then 0 else fuel.quantity * factors.ncv_high end) as energy_gj,
    min(fuel.day) as first_day,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('fuel') }} as fuel
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = fuel.project_id
    and factors.year = fuel.year
    and factors.fuel = fuel.fuel
    and factors.unit = fuel.quantity_unit
group by all
