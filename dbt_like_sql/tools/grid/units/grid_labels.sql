-- title: The data years that the tables name
-- cite: TOOL07 v01.1, step 2
-- grain: project_id, data_year
-- note: Texts are compared, so '2018-19' lies between '2018' and '2019'.
-- start_year: The calendar year with which the label starts; nullable
-- is_covered: The table for the operating margin has this year
select
    units.project_id,
    units.data_year,
    calendar.year as start_year,
    bool_or(units.in_operating_table) as is_covered,
    min(units.file) as file
from {{ ref('grid_generators') }} as units
left join {{ ref('calendar') }} as calendar
    on units.data_year >= calendar.year::varchar and units.data_year <= calendar.year::varchar || '~'
group by all
