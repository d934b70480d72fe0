-- title: Whether the margins of each data year may be used
-- cite: TOOL07 v01.1, steps 2 and 4
-- grain: project_id, data_year
-- note: An early year often serves only as history, so what it lacks withholds only the project years that take it.
-- lacking: Why they may not, and the remedy; ruling tool07-operating-margin, tool07-vintage; nullable
select
    operating.project_id,
    operating.data_year,
    operating.start_year,
    operating.unchecked_years,
    case
        when settings.vintage = 'ex_ante' and operating.years < 3
            then 'ex ante margins need the two data years before it too. Add them'
        when operating.operating_margin_t_mwh is null and settings.operating_margin_method = 'adjusted'
            then 'the adjusted margin needs `lambda` in grid_totals or grid_load for each year, and generation in both groups. Add it'
        when operating.operating_margin_t_mwh is null
            then 'no plant in the operating margin generated anything. Check `must_run`'
        when settings.operating_margin_method = 'simple'
            and greatest(shares.share, coalesce(settings.must_run_share, 0)) >= 0.5 * (1 - 0.000000001)
            then 'the simple margin needs must-run plants below 50 % of generation. Set operating_margin_method to adjusted or average'
        when settings.operating_margin_method = 'simple' and shares.years < 5 and settings.must_run_share is null
            then 'the simple margin needs the must-run share of five years. Add the earlier years, or state must_run_share'
        when build.build_margin_t_mwh is null
            then 'power_units has no generating unit for its build margin. Add that year''s units'
        when build.sample_mwh < targets.target_mwh
            then 'the units in power_units do not reach 20 % of generation. Add the next older ones'
    end as lacking
from {{ ref('grid_vintage_margins') }} as operating
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('grid_must_run_shares') }} as shares using (project_id, data_year)
left join {{ ref('grid_build_margins') }} as build using (project_id, data_year)
left join {{ ref('grid_build_targets') }} as targets using (project_id, data_year)
