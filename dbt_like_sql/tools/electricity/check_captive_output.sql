-- title: A captive plant that burnt fuel generated electricity
-- cite: TOOL05 v01, option B1
-- grain: project_id, year, plant
-- check: captive-generation-missing
-- voids: electricity_captive_factors
-- message: In {year} the captive plant{plant:of} burnt fuel, but captive_generation has nothing for it, so it has no factor.
--   Add its generation under the same name.
select fuel.project_id, fuel.year, fuel.plant, output.generated_mwh is not null as passed
from {{ ref('captive_emissions') }} as fuel
left join {{ ref('captive_output') }} as output using (project_id, year, plant)
