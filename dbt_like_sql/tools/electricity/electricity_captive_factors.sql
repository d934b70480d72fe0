-- title: The factor of each captive plant, from its fuel
-- cite: AM0054 v01 eq. 17
-- grain: project_id, period_start, source
-- adds_to: electricity_factors
-- source: Where the electricity comes from
-- factor_t_mwh: EF_CO2,EL,y [t CO2/MWh] CO2 for each MWh generated; ruling tool05
select
    fuel.project_id,
    periods.period_start,
    'captive ' || fuel.plant as source,
    fuel.year,
    fuel.co2_t / output.generated_mwh as factor_t_mwh
from {{ ref('captive_emissions') }} as fuel
join {{ ref('captive_output') }} as output using (project_id, year, plant)
join {{ ref('periods') }} as periods using (project_id, year)
