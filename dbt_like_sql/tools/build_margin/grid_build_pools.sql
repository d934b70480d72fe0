-- title: Generation of the CDM units, and of the others up to ten years old
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year
-- cdm_mwh: [MWh] Generation of CDM units
-- young_mwh: [MWh] Generation of the other units up to ten years old
select
    days.project_id,
    days.data_year,
    sum(case when days.is_cdm then days.generation_mwh else 0 end) as cdm_mwh,
    sum(case when days.is_cdm or days.is_old then 0 else days.generation_mwh end) as young_mwh
from {{ ref('grid_build_days') }} as days
group by all
