-- title: The factor of all the site's captive plants together
-- cite: TOOL05 v01 eq. 4
-- grain: project_id, year
-- filters: output
-- factor_t_mwh: EF_EL,j,y [t CO2/MWh] CO2 for each MWh generated; cite TOOL05 v01 eq. 4; ruling tool05-captive-plants
select fuel.project_id, fuel.year, sum(fuel.co2_t) / sum(output.generated_mwh) as factor_t_mwh
from {{ ref('captive_emissions') }} as fuel
join {{ ref('captive_output') }} as output using (project_id, year, plant)
group by fuel.project_id, fuel.year
