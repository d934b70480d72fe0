-- title: The generation that the build margin's sample must reach
-- cite: TOOL07
-- grain: project_id, data_year
-- base_mwh: AEG_total [MWh] The grid's generation; ruling tool07-build-margin
-- target_mwh: [MWh] 20 % of it, less the tolerance for rounding; ruling thresholds
select
    pools.project_id,
    pools.data_year,
    pools.cdm_mwh,
    pools.young_mwh,
    case
        when settings.build_margin_base = 'without_cdm' then grid.total_mwh - pools.cdm_mwh
        when settings.build_margin_base = 'with_cdm' then grid.total_mwh
        else totals.build_margin_total_mwh
    end as base_mwh,
    0.2 * base_mwh * (1 - 0.000000001) as target_mwh
from {{ ref('grid_build_pools') }} as pools
join {{ ref('grid_generation') }} as grid using (project_id, data_year)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('grid_totals') }} as totals using (project_id, data_year)
