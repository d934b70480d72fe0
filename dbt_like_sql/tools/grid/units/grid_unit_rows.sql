-- title: The rows of power_units
-- cite: TOOL07 v01.1, step 3 (a)
-- grain: project_id, listed_in, row_id
-- adds_to: grid_generators
-- listed_in: The table that lists it
-- label: Its name in messages
-- in_operating_table: The operating margin is computed from this table
-- must_run: ; nullable
-- co2_t: ; nullable
-- efficiency: ; nullable
select
    units.project_id,
    'power_units' as listed_in,
    units.row_id,
    units.data_year,
    units.plant,
    units.unit_name,
    case when units.unit_name = '' then units.plant else units.plant || ' ' || units.unit_name end as label,
    plants.state = 'none' as in_operating_table,
    units.must_run,
    units.generation_mwh,
    units.factor_from,
    units.co2_t,
    units.efficiency,
    units.file,
    units.line
from {{ ref('power_units') }} as units
join {{ ref('log_tables') }} as plants on plants.project_id = units.project_id and plants.table_name = 'power_plants'
