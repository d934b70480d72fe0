-- title: The stated or default factor of grid electricity, with its loss
-- cite: TOOL05 v01, scenario A
-- grain: project_id, period_start, source
-- adds_to: electricity_factors
-- filters: given
-- source: Where the electricity comes from
-- factor_t_mwh: EF_EL × (1 + TDL) [t CO2/MWh] CO2 for each MWh consumed; ruling tool05
select
    periods.project_id,
    periods.period_start,
    'grid' as source,
    periods.year,
    periods.electricity_factor * (1 + periods.transmission_loss) as factor_t_mwh
from {{ ref('periods') }} as periods
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('parameters') }} as given on given.project_id = periods.project_id and given.name = 'electricity_factor' and given.item = 0
where not (given.is_default and coalesce(settings.use_grid_margin, false))
