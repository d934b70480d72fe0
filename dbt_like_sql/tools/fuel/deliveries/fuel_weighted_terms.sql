-- title: Each sample's properties times its weight, which is 1 for a sample of average size
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit, sample, sampled_on
-- adds_to: fuel_terms
-- ruling: tool03
-- filters: sizes
-- sampled_on: ; nullable
-- kind: ; nullable
-- family: ; nullable
-- by_quantity: The weight of a property per unit of fuel; nullable
-- by_energy: The weight of a property per unit of energy; nullable
-- ncv_low: [GJ per unit]; nullable
-- ncv_high: [GJ per unit]; nullable
-- co2_low_t_gj: [t CO2/GJ]; nullable
-- co2_high_t_gj: [t CO2/GJ]; nullable
-- upstream_low_t_gj: [t CH4/GJ]; nullable
-- upstream_high_t_gj: [t CH4/GJ]; nullable
select
    given.project_id, given.year, given.fuel, given.unit, given.sample, given.sampled_on, given.kind, given.family,
    sizes.quantity / means.quantity as by_quantity,
    sizes.energy_gj / means.energy_gj as by_energy,
    given.ncv_low * by_quantity as ncv_low,
    given.ncv_high * by_quantity as ncv_high,
    given.co2_low_t_gj * by_energy as co2_low_t_gj,
    given.co2_high_t_gj * by_energy as co2_high_t_gj,
    given.upstream_low_t_gj * by_energy as upstream_low_t_gj,
    given.upstream_high_t_gj * by_energy as upstream_high_t_gj
from {{ ref('fuel_samples') }} as given
join {{ ref('fuel_sample_sizes') }} as sizes
    on sizes.project_id = given.project_id and sizes.year = given.year and sizes.fuel = given.fuel and sizes.unit = given.unit
    and sizes.sample = given.sample and sizes.sampled_on is not distinct from given.sampled_on
join {{ ref('fuel_mean_sizes') }} as means
    on means.project_id = given.project_id and means.year = given.year and means.fuel = given.fuel and means.unit = given.unit
