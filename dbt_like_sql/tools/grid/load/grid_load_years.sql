-- title: Each data year's hourly load, beside the generation that fills its curve
-- cite: TOOL07 v01.1, step 3 (b) i and ii
-- grain: project_id, data_year
-- hours: Hours with a load
-- load_mwh: [MWh] The area under the whole curve
-- peak_mw: [MW] The highest load
-- supplied_mwh: [MWh] All generation and imports; nullable
-- must_run_mwh: Σ EG_k,y [MWh] Generation of low-cost and must-run plants, with imports; nullable
select
    loads.project_id,
    loads.data_year,
    count(*) as hours,
    sum(loads.load_mw) as load_mwh,
    max(loads.load_mw) as peak_mw,
    grid.total_mwh + imports.imported_mwh as supplied_mwh,
    grid.must_run_mwh + imports.imported_mwh as must_run_mwh,
    min(loads.file) as file
from {{ ref('grid_load') }} as loads
left join {{ ref('grid_generation') }} as grid using (project_id, data_year)
left join {{ ref('grid_imports') }} as imports using (project_id, data_year)
group by loads.project_id, loads.data_year, grid.total_mwh, grid.must_run_mwh, imports.imported_mwh
