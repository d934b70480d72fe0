-- title: The stated or default factor of grid electricity, with its loss
-- cite: TOOL05
-- grain: project_id, period_start, source
-- adds_to: electricity_factors
-- source: Where the electricity comes from
-- factor_t_mwh: EF_EL × (1 + TDL) [t CO2/MWh] CO2 for each MWh consumed; ruling tool05
select
    periods.project_id,
    periods.period_start,
    'grid' as source,
    periods.year,
    periods.electricity_factor * (1 + periods.transmission_loss) as factor_t_mwh
from {{ ref('periods') }} as periods
where periods.electricity_factor is not null
