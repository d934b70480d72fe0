-- title: The generation of which the build margin takes 20 %
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- filters: units
-- cdm_mwh: [MWh] Generation of all CDM units
-- base_mwh: AEG_total [MWh] The grid's generation; ruling tool07-build-base
select
    grid.project_id,
    grid.data_year,
    sum(case when units.cdm_ref is null then 0 else units.generation_mwh end) as cdm_mwh,
    case
        when settings.build_margin_base = 'without_cdm' then grid.total_mwh - cdm_mwh
        when settings.build_margin_base = 'with_cdm' then grid.total_mwh
        else totals.build_margin_total_mwh
    end as base_mwh
from {{ ref('grid_generation') }} as grid
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('power_units') }} as units using (project_id, data_year)
left join {{ ref('grid_totals') }} as totals using (project_id, data_year)
group by grid.project_id, grid.data_year, grid.total_mwh, settings.build_margin_base, totals.build_margin_total_mwh
