-- title: The boiler's fuel could have raised the process's steam
-- cite: Conservation of energy
-- grain: project_id, year, month
-- check: steam-exceeds-fuel
-- section: quality
-- note: Only days with complete boiler data are compared. A batch longer than a day counts with one day's share.
-- message: In {year}-{month:02d} the process took {observed:,.0f} GJ of steam, but the boiler burnt {highest:,.0f} GJ of fuel
--   on those days. Check the units of steam, boiler_fuel and ncv, and look for missing fuel rows.
-- subject: {year}-{month:02d}
-- observed: [GJ] Net heat in the process's steam
-- highest: [GJ] Fuel energy
select
    days.project_id, days.year, days.month, min(fuel.file) as file, min(fuel.line) as line,
    sum(days.steam_t / plant.days_per_shift * boiler.net_kj_kg / 1000) as observed,
    sum(fuel.energy_gj) as highest
from {{ ref('am0018_days') }} as days
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('am0018_boiler_gaps') }} as gaps using (project_id, day, batch)
left join {{ ref('am0018_boiler_days') }} as boiler using (project_id, day)
left join {{ ref('am0018_fuel_days') }} as fuel using (project_id, day)
where gaps.gap is null
group by days.project_id, days.year, days.month
