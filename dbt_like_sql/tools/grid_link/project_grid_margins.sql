-- title: The margins of the project's grid in each year
-- cite: TOOL07
-- grain: project_id, year
-- operating_margin_t_mwh: EF_grid,OM,y [t CO2/MWh] Operating margin
-- build_margin_t_mwh: EF_grid,BM,y [t CO2/MWh] Build margin
-- combined_margin_t_mwh: EF_grid,CM,y [t CO2/MWh] Combined margin, with the grid's weights
select
    years.project_id,
    years.year,
    margins.operating_margin_t_mwh,
    margins.build_margin_t_mwh,
    margins.combined_margin_t_mwh
from {{ ref('project_grid_years') }} as years
join {{ ref('grid_margins') }} as margins on margins.project_id = years.grid and margins.data_year = years.data_year
