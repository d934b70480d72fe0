-- title: Most of the heat comes from the cogeneration plant
-- cite: AM0058 v02, applicability (i)
-- grain: project_id, year
-- ruling: am0058-single-fuel, am0058-tie
-- check: boilers-predominate
-- severity: warning
-- section: applicability
-- message: In {year} the plant gave {chp_heat_gj:,.0f} GJ of heat and the boilers {boiler_heat_gj:,.0f} GJ, so new buildings
--   earn nothing. Check that the plant's heat log is complete.
-- shown: Some heat is logged
select
    produced.project_id, produced.year, produced.chp_heat_gj, produced.boiler_heat_gj,
    produced.chp_heat_gj + produced.boiler_heat_gj > 0 as shown,
    produced.new_buildings_count or produced.boiler_heat_gj = 0 as passed
from {{ ref('am0058_heat_produced') }} as produced
join {{ ref('am0058_source_counts') }} as counts using (project_id)
where counts.has_plant
