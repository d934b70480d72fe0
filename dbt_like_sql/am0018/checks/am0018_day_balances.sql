-- title: Each day's process steam beside the boiler's fuel
-- cite: Conservation of energy
-- grain: project_id, day
-- note: Only days with complete boiler data are compared. A batch longer than a day counts with one day's share.
-- steam_gj: [GJ] Net heat in the process's steam
-- fuel_gj: [GJ] Fuel energy
select
    days.project_id, days.day, days.month, days.year, min(fuel.file) as file, min(fuel.line) as line,
    sum(days.steam_t / plant.days_per_shift * boiler.net_kj_kg / 1000) as steam_gj,
    max(fuel.energy_gj) as fuel_gj
from {{ ref('am0018_days') }} as days
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('am0018_boiler_gaps') }} as gaps using (project_id, day, batch)
left join {{ ref('am0018_boiler_days') }} as boiler using (project_id, day)
left join {{ ref('am0018_fuel_days') }} as fuel using (project_id, day)
where gaps.gap is null
group by days.project_id, days.day, days.month, days.year
