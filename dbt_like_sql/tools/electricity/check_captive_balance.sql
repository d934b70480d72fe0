-- title: A captive plant's fuel could have made its electricity
-- cite: Conservation of energy
-- grain: project_id, year, plant
-- ruling: fuel-balance
-- check: captive-output-exceeds-fuel
-- section: quality
-- note: No thermal power plant converts more than 65 % of its fuel.
-- message: In {year} the captive plant{plant:of} generated {observed:,.0f} MWh, but its fuel allows {highest:,.0f} MWh at
--   most. Check the units and the plant's name in captive_fuel and captive_generation.
-- observed: [MWh] Electricity generated
-- highest: [MWh] The most that its fuel could have made
select
    output.project_id,
    output.year,
    output.plant,
    output.generated_mwh as observed,
    coalesce(fuel.energy_gj, 0) / 3.6 * 0.65 as highest
from {{ ref('captive_output') }} as output
left join {{ ref('captive_emissions') }} as fuel using (project_id, year, plant)
