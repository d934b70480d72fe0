-- title: The weight of each sample in its year's mean, where 1 is the average
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit, sample, sampled_on
-- ruling: tool03
-- sampled_on: ; nullable
-- by_quantity: For a property per unit of fuel; nullable
-- by_energy: For a property per unit of energy; nullable
select
    sizes.project_id,
    sizes.year,
    sizes.fuel,
    sizes.unit,
    sizes.sample,
    sizes.sampled_on,
    sizes.quantity / means.quantity as by_quantity,
    sizes.energy_gj / means.energy_gj as by_energy
from {{ ref('fuel_sample_sizes') }} as sizes
join {{ ref('fuel_mean_sizes') }} as means using (project_id, year, fuel, unit)
