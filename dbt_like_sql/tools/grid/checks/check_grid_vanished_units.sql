-- title: Where no totals vouch for a year, it has each unit that generated the year before
-- cite: TOOL07 v01.1, section III
-- grain: project_id, listed_in, row_id
-- check: grid-unit-vanished
-- severity: warning
-- filters: later
-- message: '{label}' generated in {data_year}, but {listed_in} has no row for it in {next_year}. Add the row, with 0 if it
--   stood still, or add that year to grid_totals.
-- subject: {label} in {next_year}
select
    units.project_id,
    units.listed_in,
    units.row_id,
    units.data_year,
    units.label,
    later.data_year as next_year,
    units.file,
    units.line,
    count(again.row_id) > 0 as passed
from {{ ref('grid_generators') }} as units
join {{ ref('grid_data_years') }} as years using (project_id, data_year)
join {{ ref('grid_data_years') }} as later on later.project_id = units.project_id and later.start_year = years.start_year + 1
left join {{ ref('grid_totals') }} as totals on totals.project_id = units.project_id and totals.data_year = later.data_year
left join {{ ref('grid_generators') }} as again
    on again.project_id = units.project_id
    and again.listed_in = units.listed_in
    and again.data_year = later.data_year
    and again.label = units.label
where units.generation_mwh > 0 and totals.data_year is null
group by all
