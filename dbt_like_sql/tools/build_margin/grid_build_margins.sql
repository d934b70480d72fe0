-- title: The build margin of each data year
-- cite: TOOL07 v01.1, step 5
-- grain: project_id, data_year
-- units: Units in the sample
-- sample_mwh: Σ EG_m [MWh] Their generation
-- sample_t: [t CO2] Their CO2
-- build_margin_t_mwh: EF_grid,BM [t CO2/MWh] The sample's factor; ruling tool07-build-margin; nullable
select
    chosen.project_id,
    chosen.data_year,
    count(*) filter (where chosen.in_sample) as units,
    sum(case when chosen.in_sample then factors.generation_mwh else 0 end) as sample_mwh,
    sum(case when chosen.in_sample then factors.emitted_t else 0 end) as sample_t,
    sample_t / nullif(sample_mwh, 0) as build_margin_t_mwh
from {{ ref('grid_build_sample') }} as chosen
join {{ ref('grid_unit_factors') }} as factors
    on factors.project_id = chosen.grid and factors.listed_in = 'power_units' and factors.row_id = chosen.row_id
group by chosen.project_id, chosen.data_year
