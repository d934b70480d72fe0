-- title: Each fuel's properties in a year, as the mean of its samples, weighted by their deliveries where these are given
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel, unit
-- note: A property that any sample leaves blank is unknown. Take `low` where a larger value would raise the credit,
--   and `high` where it would lower it.
-- kind: ; nullable
-- family: ; nullable
-- samples: How many samples there are
-- ncv_low: NCV [GJ per unit] Net calorific value; nullable
-- ncv_high: NCV [GJ per unit] Net calorific value; nullable
-- co2_low_t_gj: EF_CO2 [t CO2/GJ] CO2 factor; nullable
-- co2_high_t_gj: EF_CO2 [t CO2/GJ] CO2 factor; nullable
-- upstream_low_t_gj: EF_upstream [t CH4/GJ] Upstream methane; nullable
-- upstream_high_t_gj: EF_upstream [t CH4/GJ] Upstream methane; nullable
select
    given.project_id,
    given.year,
    given.fuel,
    given.unit,
    min(given.kind) as kind,
    min(given.family) as family,
    count(*) as samples,
    avg(given.ncv_low) as ncv_low,
    avg(given.ncv_high) as ncv_high,
    avg(given.co2_low_t_gj) as co2_low_t_gj,
    avg(given.co2_high_t_gj) as co2_high_t_gj,
    avg(given.upstream_low_t_gj) as upstream_low_t_gj,
    avg(given.upstream_high_t_gj) as upstream_high_t_gj
from {{ ref('fuel_terms') }} as given
group by all
