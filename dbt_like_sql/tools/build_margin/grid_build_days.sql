-- title: The units commissioned on each day
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, data_year, is_cdm, commissioned
-- ruling: tool07-ties
-- filters: units
-- is_cdm: They are registered CDM projects
-- built_in: The calendar year of that day
-- is_old: They are over ten years old
-- units: How many they are
-- generation_mwh: [MWh] Their generation
select
    samples.project_id,
    samples.data_year,
    units.cdm_ref is not null as is_cdm,
    units.commissioned,
    year(units.commissioned) as built_in,
    units.commissioned < samples.old_before as is_old,
    count(*) as units,
    sum(units.generation_mwh) as generation_mwh
from {{ ref('build_margin_samples') }} as samples
join {{ ref('power_units') }} as units on units.project_id = samples.grid and units.data_year = samples.data_year
where units.commissioned <= samples.built_until
group by all
