-- title: Grid electricity has one factor
-- cite: TOOL05 v01, scenario A
-- grain: project_id, year
-- ruling: tool05-grid-margin
-- check: two-electricity-factors
-- severity: warning
-- filters: stated
-- message: With losses, the stated electricity_factor is {stated_t_mwh:.4f} t/MWh in {year} and the grid's combined margin
--   {margin_t_mwh:.4f}. The higher counts. Remove electricity_factor, or set use_grid_margin to false.
-- stated_t_mwh: [t CO2/MWh] The year's lowest stated factor
-- margin_t_mwh: [t CO2/MWh] The grid's
select
    margin.project_id,
    margin.year,
    min(stated.factor_t_mwh) as stated_t_mwh,
    max(margin.factor_t_mwh) as margin_t_mwh,
    stated_t_mwh = margin_t_mwh as passed
from {{ ref('electricity_margin_factors') }} as margin
join {{ ref('electricity_stated_factors') }} as stated using (project_id, period_start)
group by margin.project_id, margin.year
