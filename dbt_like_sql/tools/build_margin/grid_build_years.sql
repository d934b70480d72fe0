-- title: The units commissioned in each calendar year
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year, is_cdm, built_in
-- note: Summing by year first keeps the running total from pairing every unit with every other.
-- units: How many they are
-- generation_mwh: [MWh] Their generation
select
    days.project_id,
    days.data_year,
    days.is_cdm,
    days.built_in,
    sum(days.units) as units,
    sum(days.generation_mwh) as generation_mwh
from {{ ref('grid_build_days') }} as days
group by all
