-- title: The loads of the band that the line crosses
-- cite: TOOL07 v01.1, step 3 (b) iv
-- grain: project_id, data_year, load_mw
-- hours: Hours with this load
select bands.project_id, bands.data_year, loads.load_mw, bands.band, bands.higher_hours, bands.room_mwh, count(*) as hours
from {{ ref('grid_load_areas') }} as bands
join {{ ref('grid_load') }} as loads
    on loads.project_id = bands.project_id and loads.data_year = bands.data_year
    and loads.load_mw between bands.lowest_mw and bands.highest_mw
where bands.is_crossed
group by all
