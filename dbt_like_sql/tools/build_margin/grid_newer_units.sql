-- title: The units that are newer than those of each day, CDM units and others apart
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year, is_cdm, commissioned
-- ruling: tool07-ties
-- newer_units: How many they are
-- newer_mwh: [MWh] Their generation
select
    days.project_id,
    days.data_year,
    days.is_cdm,
    days.commissioned,
    days.is_old,
    years.later_units + coalesce(sum(later.units) filter (where later.built_in is not null), 0) as newer_units,
    years.later_mwh + coalesce(sum(later.generation_mwh) filter (where later.built_in is not null), 0) as newer_mwh
from {{ ref('grid_build_days') }} as days
join {{ ref('grid_later_years') }} as years using (project_id, data_year, is_cdm, built_in)
left join {{ ref('grid_build_days') }} as later
    on later.project_id = days.project_id
    and later.data_year = days.data_year
    and later.is_cdm = days.is_cdm
    and later.built_in = days.built_in
    and later.commissioned > days.commissioned
group by days.project_id, days.data_year, days.is_cdm, days.commissioned, days.is_old, years.later_units, years.later_mwh
