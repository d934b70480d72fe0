-- title: The units commissioned on each day
-- cite: TOOL07
-- grain: project_id, data_year, is_cdm, commissioned
-- ruling: tool07-ties
-- is_cdm: They are registered CDM projects
-- built_in: The calendar year of that day
-- is_old: They are over ten years old
-- units: How many they are
-- generation_mwh: [MWh] Their generation
select
    units.project_id,
    units.data_year,
    units.cdm_ref is not null as is_cdm,
    units.commissioned,
    year(units.commissioned) as built_in,
    units.commissioned < years.old_before as is_old,
    count(*) as units,
    sum(units.generation_mwh) as generation_mwh
from {{ ref('power_units') }} as units
join {{ ref('grid_data_years') }} as years using (project_id, data_year)
where units.commissioned <= years.last_day
group by all
