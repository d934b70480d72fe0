-- title: Each row of power_fuels belongs to one unit or plant
-- cite: TOOL07 v01.1, section III
-- grain: project_id, row_id
-- check: grid-fuel-unmatched
-- message: The fuel '{fuel}' of '{plant}', unit '{unit_name}', in {data_year} does not belong to exactly one row of
--   power_units or power_plants. Spell the year, plant and unit as they are there.
-- subject: line {line}
select
    fuels.project_id,
    fuels.row_id,
    fuels.data_year,
    fuels.plant,
    fuels.unit_name,
    fuels.fuel,
    fuels.file,
    fuels.line,
    count(units.row_id) > 0 and count(units.row_id) = count(distinct units.listed_in) as passed
from {{ ref('power_fuels') }} as fuels
left join {{ ref('grid_generators') }} as units using (project_id, data_year, plant, unit_name)
group by all
