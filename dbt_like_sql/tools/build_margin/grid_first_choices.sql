-- title: The five newest units, and the newest that reach 20 %, without CDM units
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year, is_cdm, commissioned
-- note: Both sets start with the newest unit, so the one that generates more holds the other.
-- is_chosen: The units of this day are in one of the two sets; ruling tool07-build-margin
select
    days.project_id,
    days.data_year,
    days.is_cdm,
    days.commissioned,
    days.is_old,
    days.newer_mwh,
    not days.is_cdm and (days.newer_units < 5 or days.newer_mwh < targets.target_mwh) as is_chosen
from {{ ref('grid_newer_units') }} as days
join {{ ref('grid_build_targets') }} as targets using (project_id, data_year)
