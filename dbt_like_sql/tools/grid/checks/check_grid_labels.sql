-- title: Each data year has one label, which starts with its year
-- cite: TOOL07 v01.1, section III
-- grain: project_id, data_year
-- check: grid-data-year
-- voids: grid_data_years
-- message: The data year '{data_year}' {lacking}.
-- lacking: What is wrong, and the remedy; nullable
select
    labels.project_id,
    labels.data_year,
    labels.file,
    case
        when labels.start_year is null then 'does not start with a year. Write it as 2023 or 2023-24, or map it with `values`'
        when count(twins.data_year) > 1 then 'starts in the same year as another. Spell each year one way in all tables'
        when not labels.is_covered then 'is in power_units but not in power_plants. Add that year''s plants'
    end as lacking,
    lacking is null as passed
from {{ ref('grid_labels') }} as labels
left join {{ ref('grid_labels') }} as twins using (project_id, start_year)
group by labels.project_id, labels.data_year, labels.file, labels.start_year, labels.is_covered
