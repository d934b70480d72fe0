-- title: Fuel energy by month
-- cite: TOOL03 v02, section III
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
    sum(fuel.energy_gj) as energy_gj,
    min(fuel.day) as first_day,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('fuel_row_energies') }} as fuel
group by all
