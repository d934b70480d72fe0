-- title: Where each band lies against the line that must-run generation fills the curve up to
-- cite: TOOL07 v01.1, step 3 (b) iii
-- grain: project_id, data_year, band
-- note: A load is below the line if filling the curve up to that load takes less than the must-run generation.
-- lower_mwh: [MWh] Energy of the hours in lower bands
-- higher_hours: Hours in higher bands
-- room_mwh: [MWh] Must-run generation left for this band and the higher ones; ruling thresholds
-- is_below: All its hours are below the line
-- is_crossed: Only some of them are
select
    bands.project_id,
    bands.data_year,
    bands.band,
    bands.hours,
    bands.lowest_mw,
    bands.highest_mw,
    sum(case when others.band < bands.band then others.load_mwh else 0 end) as lower_mwh,
    sum(case when others.band > bands.band then others.hours else 0 end) as higher_hours,
    years.must_run_mwh * (1 - 0.000000001) - lower_mwh as room_mwh,
    bands.load_mwh + bands.highest_mw * higher_hours < room_mwh as is_below,
    not is_below and bands.lowest_mw * (bands.hours + higher_hours) < room_mwh as is_crossed
from {{ ref('grid_load_bands') }} as bands
join {{ ref('grid_load_bands') }} as others using (project_id, data_year)
join {{ ref('grid_load_years') }} as years using (project_id, data_year)
group by
    bands.project_id, bands.data_year, bands.band, bands.hours, bands.load_mwh, bands.lowest_mw, bands.highest_mw,
    years.must_run_mwh
