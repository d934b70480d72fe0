-- title: How many fuels each interval of the fuel log has
-- cite: TOOL03 v02, section III
-- grain: project_id, equipment, time
-- fuels: Fuels with a row in the interval
-- energy_gj: [GJ] Their energy
-- smallest_gj: [GJ] That of the smallest row
-- file: ; nullable
-- line: ; nullable
select
    fuel.project_id,
    fuel.equipment,
    fuel.time,
    fuel.day,
    fuel.year,
    fuel.month,
    logs.interval_hours,
    count(distinct fuel.fuel) as fuels,
    sum(fuel.energy_gj) as energy_gj,
    min(fuel.energy_gj) as smallest_gj,
    min(fuel.file) as file,
    min(fuel.line) as line
from {{ ref('fuel_row_energies') }} as fuel
join {{ ref('log_tables') }} as logs on logs.project_id = fuel.project_id and logs.table_name = 'fuel'
where logs.interval_hours is not null
group by all
