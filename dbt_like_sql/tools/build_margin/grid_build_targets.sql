-- title: The generation that the build margin's sample must reach
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- target_mwh: [MWh] 20 % of the grid's generation, less the tolerance for rounding; ruling thresholds
select
    pools.project_id,
    pools.data_year,
    pools.cdm_mwh,
    pools.young_mwh,
    bases.base_mwh,
    0.2 * bases.base_mwh * (1 - 0.000000001) as target_mwh
from {{ ref('grid_build_pools') }} as pools
join {{ ref('build_margin_samples') }} as samples using (project_id, data_year)
join {{ ref('grid_build_bases') }} as bases on bases.project_id = samples.grid and bases.data_year = samples.data_year
