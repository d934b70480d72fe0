-- title: The hourly load covers its data year, and fits the grid's generation
-- cite: TOOL07 v01.1, step 3 (b) i
-- grain: project_id, data_year
-- check: grid-load
-- voids: grid_load_bands
-- note: Exports and losses may leave the load below generation. A third less, or a tenth more, is another grid or unit.
-- message: grid_load has {hours:,} hours and {load_mwh:,.0f} MWh for '{data_year}', but {lacking}.
-- lacking: What is wrong, and the remedy; nullable
select
    loads.project_id,
    loads.data_year,
    loads.hours,
    loads.load_mwh,
    loads.file,
    case
        when loads.supplied_mwh is null then 'no plant has that data year. Spell it as the other tables do'
        when loads.hours not in (8760, 8784) then 'a year has 8,760 hours, or 8,784. Give each one row and its own `hour`'
        when loads.load_mwh not between loads.supplied_mwh / 1.5 and loads.supplied_mwh * 1.1
            then 'that is far from the year''s generation and imports. Check the unit of the load'
    end as lacking,
    lacking is null as passed
from {{ ref('grid_load_years') }} as loads
