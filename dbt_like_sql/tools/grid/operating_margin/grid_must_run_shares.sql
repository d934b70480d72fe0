-- title: The five-year share of low-cost and must-run plants
-- cite: TOOL07 v01.1, step 2
-- grain: project_id, data_year
-- ruling: tool07-operating-margin
-- years: Data years at hand among the five that end with this one
-- share: [fraction] Their share of those years' generation; nullable
select
    grid.project_id,
    grid.data_year,
    count(*) as years,
    sum(recent.must_run_mwh) / nullif(sum(recent.total_mwh), 0) as share
from {{ ref('grid_generation') }} as grid
join {{ ref('grid_generation') }} as recent
    on recent.project_id = grid.project_id and recent.start_year between grid.start_year - 4 and grid.start_year
group by all
