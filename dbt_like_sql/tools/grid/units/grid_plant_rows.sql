-- title: The rows of power_plants
-- cite: TOOL07 v01.1, step 3 (a)
-- grain: project_id, listed_in, row_id
-- adds_to: grid_generators
-- listed_in: The table that lists it
-- unit_name: Blank, for a whole plant
-- label: Its name in messages
-- in_operating_table: The operating margin is computed from this table
-- co2_t: ; nullable
-- efficiency: ; nullable
select
    plants.project_id,
    'power_plants' as listed_in,
    plants.row_id,
    plants.data_year,
    plants.plant,
    '' as unit_name,
    plants.plant as label,
    true as in_operating_table,
    plants.must_run,
    plants.generation_mwh,
    plants.factor_from,
    plants.co2_t,
    plants.efficiency,
    plants.file,
    plants.line
from {{ ref('power_plants') }} as plants
