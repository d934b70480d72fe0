-- title: Generation and CO2 of the must-run plants and of the others
-- cite: TOOL07 v01.1, step 3
-- grain: project_id, data_year
-- must_run_mwh: Σ EG_k [MWh] Generation of low-cost and must-run plants
-- must_run_t: [t CO2] Their CO2
-- other_mwh: Σ EG_m [MWh] Generation of the other plants
-- other_t: [t CO2] Their CO2
-- total_mwh: [MWh] Generation of the whole grid
-- total_t: [t CO2] Its CO2
select
    units.project_id,
    units.data_year,
    years.start_year,
    sum(case when units.must_run then units.generation_mwh else 0 end) as must_run_mwh,
    sum(case when units.must_run then units.emitted_t else 0 end) as must_run_t,
    sum(case when units.must_run then 0 else units.generation_mwh end) as other_mwh,
    sum(case when units.must_run then 0 else units.emitted_t end) as other_t,
    must_run_mwh + other_mwh as total_mwh,
    must_run_t + other_t as total_t
from {{ ref('grid_unit_factors') }} as units
join {{ ref('grid_data_years') }} as years using (project_id, data_year)
where units.in_operating_table
group by units.project_id, units.data_year, years.start_year
