-- title: The grid's margins, by their latest data year
-- cite: TOOL07 v01.1, step 6
-- grain: project_id, data_year
-- operating_margin_t_mwh: EF_grid,OM [t CO2/MWh] Operating margin; nullable
-- build_margin_t_mwh: EF_grid,BM [t CO2/MWh] Build margin; nullable
-- combined_margin_t_mwh: EF_grid,CM [t CO2/MWh] Combined margin for a first crediting period; nullable
select
    operating.project_id,
    operating.data_year,
    operating.operating_margin_t_mwh,
    build.build_margin_t_mwh,
    operating.operating_margin_t_mwh * settings.operating_margin_weight
        + build.build_margin_t_mwh * (1 - settings.operating_margin_weight) as combined_margin_t_mwh
from {{ ref('grid_vintage_margins') }} as operating
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('grid_build_margins') }} as build using (project_id, data_year)
