-- title: The samples that enter their year's mean as they are
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit, sample, sampled_on
-- adds_to: fuel_terms
-- sampled_on: ; nullable
-- kind: ; nullable
-- family: ; nullable
-- ncv_low: ; nullable
-- ncv_high: ; nullable
-- co2_low_t_gj: ; nullable
-- co2_high_t_gj: ; nullable
-- upstream_low_t_gj: ; nullable
-- upstream_high_t_gj: ; nullable
select
    given.project_id, given.year, given.fuel, given.unit, given.sample, given.sampled_on, given.kind, given.family,
    given.ncv_low, given.ncv_high, given.co2_low_t_gj, given.co2_high_t_gj,
    given.upstream_low_t_gj, given.upstream_high_t_gj
from {{ ref('fuel_samples') }} as given
left join {{ ref('fuel_mean_sizes') }} as means using (project_id, year, fuel, unit)
where means.fuel is null
