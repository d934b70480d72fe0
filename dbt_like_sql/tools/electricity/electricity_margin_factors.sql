-- title: The combined margin of the named grid, with its loss
-- cite: TOOL05 v01, option A1
-- grain: project_id, period_start, source
-- adds_to: electricity_factors
-- source: Where the electricity comes from
-- factor_t_mwh: EF_grid,CM × (1 + TDL) [t CO2/MWh] CO2 for each MWh consumed; ruling tool05-grid-margin
select
    periods.project_id,
    periods.period_start,
    'grid margin' as source,
    periods.year,
    margins.combined_margin_t_mwh * (1 + periods.transmission_loss) as factor_t_mwh
from {{ ref('periods') }} as periods
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('project_grid_margins') }} as margins using (project_id, year)
where settings.use_grid_margin
