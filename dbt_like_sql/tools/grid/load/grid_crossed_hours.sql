-- title: The hours of the crossed band in which must-run plants are on the margin
-- cite: TOOL07 v01.1, step 3 (b) iv
-- grain: project_id, data_year, band, load_mw
-- adds_to: grid_marginal_hours
-- area_mwh: [MWh] What filling this band and the higher ones up to this load takes
-- hours: The hours with this load, if it is below the line
select
    loads.project_id,
    loads.data_year,
    loads.band,
    loads.load_mw,
    sum(others.hours * least(others.load_mw, loads.load_mw)) + loads.higher_hours * loads.load_mw as area_mwh,
    case when area_mwh < loads.room_mwh then loads.hours else 0 end as hours
from {{ ref('grid_crossed_loads') }} as loads
join {{ ref('grid_crossed_loads') }} as others using (project_id, data_year)
group by loads.project_id, loads.data_year, loads.band, loads.load_mw, loads.hours, loads.higher_hours, loads.room_mwh
