-- title: Each fuel of a unit has a row in each data year
-- cite: TOOL07 v01.1, section III
-- grain: project_id, listed_in, row_id, fuel
-- check: grid-fuel-missing
-- filters: fuels
-- message: '{label}' burns '{fuel}' in another year, but power_fuels has no such row for {data_year}. Add it, with a
--   quantity of 0 if none was burnt.
-- subject: {fuel} of {label} in {data_year}
select
    units.project_id,
    units.listed_in,
    units.row_id,
    fuels.fuel,
    units.data_year,
    units.label,
    min(fuels.file) as file,
    bool_or(fuels.data_year = units.data_year) as passed
from {{ ref('grid_generators') }} as units
join {{ ref('power_fuels') }} as fuels using (project_id, plant, unit_name)
where units.factor_from <> 'co2'
group by units.project_id, units.listed_in, units.row_id, fuels.fuel, units.data_year, units.label
