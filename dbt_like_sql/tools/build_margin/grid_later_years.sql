-- title: The units commissioned in later calendar years
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year, is_cdm, built_in
-- later_units: How many they are
-- later_mwh: [MWh] Their generation
select
    years.project_id,
    years.data_year,
    years.is_cdm,
    years.built_in,
    coalesce(sum(later.units) filter (where later.built_in is not null), 0) as later_units,
    coalesce(sum(later.generation_mwh) filter (where later.built_in is not null), 0) as later_mwh
from {{ ref('grid_build_years') }} as years
left join {{ ref('grid_build_years') }} as later
    on later.project_id = years.project_id
    and later.data_year = years.data_year
    and later.is_cdm = years.is_cdm
    and later.built_in > years.built_in
group by all
