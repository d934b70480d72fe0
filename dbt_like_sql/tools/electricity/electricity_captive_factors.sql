-- title: The factor of each captive plant, from its fuel
-- cite: AM0054 v01 eq. 17; TOOL05 v01, option B1 and case C.III
-- grain: project_id, period_start, source
-- adds_to: electricity_factors
-- source: Where the electricity comes from
-- plant_t_mwh: EF_CO2,EL,y [t CO2/MWh] CO2 for each MWh that this plant generated; cite AM0054 v01 eq. 17
-- generated_t_mwh: EF_EL [t CO2/MWh] That of this plant under AM0054, and otherwise of the whole site; ruling tool05-captive-plants;
--   quiet
-- factor_t_mwh: EF_EL × (1 + TDL) [t CO2/MWh] CO2 for each MWh consumed, with a loss only beside grid supply; ruling tool05
select
    fuel.project_id,
    periods.period_start,
    'captive ' || fuel.plant as source,
    fuel.year,
    fuel.co2_t / output.generated_mwh as plant_t_mwh,
    case when projects.methodology = 'AM0054' then plant_t_mwh else site.factor_t_mwh end as generated_t_mwh,
    generated_t_mwh * (1 + coalesce(periods.transmission_loss, 0)) as factor_t_mwh
from {{ ref('captive_emissions') }} as fuel
join {{ ref('captive_output') }} as output using (project_id, year, plant)
join {{ ref('captive_site_factors') }} as site using (project_id, year)
join {{ ref('periods') }} as periods using (project_id, year)
join {{ ref('projects') }} as projects using (project_id)
