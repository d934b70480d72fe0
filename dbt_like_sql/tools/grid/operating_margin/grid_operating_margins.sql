-- title: The operating margin of each data year
-- cite: TOOL07 v01.1, step 3
-- grain: project_id, data_year
-- ruling: tool07-operating-margin
-- simple_t_mwh: EF_grid,OMsimple [t CO2/MWh] Without low-cost and must-run plants; nullable
-- average_t_mwh: EF_grid,OM-ave [t CO2/MWh] Of all plants; nullable
-- lambda_share: λ_y [fraction] From the hourly load, or else as stated; nullable; quiet
-- adjusted_t_mwh: EF_grid,OM-adj [t CO2/MWh] The two groups, mixed by λ; nullable
-- operating_margin_t_mwh: EF_grid,OM [t CO2/MWh] By the grid's method; nullable
-- covered_mwh: [MWh] The generation and imports that this margin covers
select
    grid.project_id,
    grid.data_year,
    grid.start_year,
    (grid.other_t + imports.imported_t) / nullif(grid.other_mwh + imports.imported_mwh, 0) as simple_t_mwh,
    (grid.total_t + imports.imported_t) / nullif(grid.total_mwh + imports.imported_mwh, 0) as average_t_mwh,
    coalesce(derived.lambda_share, totals.lambda_share) as lambda_share,
    case when lambda_share = 1 then 0 else (1 - lambda_share) * grid.other_t / nullif(grid.other_mwh, 0) end
        + case
            when lambda_share = 0 then 0
            else lambda_share * (grid.must_run_t + imports.imported_t) / nullif(grid.must_run_mwh + imports.imported_mwh, 0)
        end as adjusted_t_mwh,
    case
        when settings.operating_margin_method = 'simple' then simple_t_mwh
        when settings.operating_margin_method = 'average' then average_t_mwh
        else adjusted_t_mwh
    end as operating_margin_t_mwh,
    imports.imported_mwh
        + case when settings.operating_margin_method = 'simple' then grid.other_mwh else grid.total_mwh end as covered_mwh
from {{ ref('grid_generation') }} as grid
join {{ ref('grid_imports') }} as imports using (project_id, data_year)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('grid_lambdas') }} as derived using (project_id, data_year)
left join {{ ref('grid_totals') }} as totals using (project_id, data_year)
