-- title: Each sub-station with buildings has readings
-- cite: AM0058 v02, monitoring of Q_i,y
-- grain: project_id, year, substation
-- filters: years
-- check: substation-not-logged
-- severity: warning
-- message: Sub-station '{substation}' has buildings in {year} but no reading in substation_heat, so it earns nothing. Add
--   its readings if they exist.
select areas.project_id, areas.year, areas.substation, metered.substation is not null as passed
from {{ ref('am0058_areas') }} as areas
join {{ ref('project_years') }} as years using (project_id, year)
left join {{ ref('am0058_metered_heat') }} as metered using (project_id, year, substation)
where areas.total_area_m2 > 0
