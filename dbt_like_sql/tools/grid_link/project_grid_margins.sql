-- title: The margins of the project's grid in each year
-- cite: TOOL07 v01.1, step 6
-- grain: project_id, year
-- operating_margin_t_mwh: EF_grid,OM,y [t CO2/MWh] Operating margin
-- build_margin_t_mwh: EF_grid,BM,y [t CO2/MWh] Build margin for electricity that earns; ruling tool07-build-vintage; quiet
-- charged_build_margin_t_mwh: EF_grid,BM,y [t CO2/MWh] Build margin for electricity consumed; ruling tool07-build-vintage; quiet
-- combined_margin_t_mwh: EF_grid,CM,y [t CO2/MWh] Combined margin for electricity consumed
select
    years.project_id,
    years.year,
    margins.operating_margin_t_mwh,
    case
        when samples.is_stated or own.build_margin_t_mwh <= margins.build_margin_t_mwh then own.build_margin_t_mwh
        else margins.build_margin_t_mwh
    end as build_margin_t_mwh,
    case
        when samples.is_stated or own.build_margin_t_mwh >= margins.build_margin_t_mwh then own.build_margin_t_mwh
        else margins.build_margin_t_mwh
    end as charged_build_margin_t_mwh,
    margins.operating_margin_t_mwh * weights.weight + charged_build_margin_t_mwh * (1 - weights.weight) as combined_margin_t_mwh
from {{ ref('project_grid_years') }} as years
join {{ ref('project_build_samples') }} as samples using (project_id, year)
join {{ ref('project_margin_weights') }} as weights using (project_id)
join {{ ref('grid_margins') }} as margins on margins.project_id = years.grid and margins.data_year = years.data_year
join {{ ref('grid_build_margins') }} as own on own.project_id = samples.sample_of and own.data_year = samples.sample_year
