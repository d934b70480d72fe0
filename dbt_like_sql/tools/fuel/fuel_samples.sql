-- title: Each sample's properties; of rows that disagree, the one that credits less in each role
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit, sample, sampled_on
-- ruling: default-bounds
-- sampled_on: ; nullable
-- kind: ; nullable
-- family: ; nullable
-- ncv_low: NCV [GJ per unit]; nullable
-- ncv_high: NCV [GJ per unit]; nullable
-- co2_low_t_gj: EF_CO2 [t CO2/GJ]; nullable
-- co2_high_t_gj: EF_CO2 [t CO2/GJ]; nullable
-- upstream_low_t_gj: EF_upstream [t CH4/GJ]; nullable
-- upstream_high_t_gj: EF_upstream [t CH4/GJ]; nullable
select
    given.project_id,
    given.year,
    given.fuel,
    given.unit,
    given.sample,
    given.sampled_on,
    min(given.kind) as kind,
    min(given.family) as family,
    min(given.ncv_low) as ncv_low,
    max(given.ncv_high) as ncv_high,
    min(given.co2_low_t_gj) as co2_low_t_gj,
    max(given.co2_high_t_gj) as co2_high_t_gj,
    min(given.upstream_ch4_t_gj) as upstream_low_t_gj,
    max(given.upstream_ch4_t_gj) as upstream_high_t_gj
from {{ ref('fuel_row_factors') }} as given
group by all
