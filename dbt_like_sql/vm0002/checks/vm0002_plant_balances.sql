-- title: Each existing plant's heat beside its fuel or steam
-- cite: Conservation of energy
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-customer-rows
-- input_gj: [GJ] Fuel, or an exchanger's steam
-- usual_gj: [GJ] The most fuel of a historical year
-- is_standby: It burnt so little that keeping the boilers warm explains it
select
    heat.project_id, heat.year, heat.customer, heat.carrier, heat.is_history, heat.heat_high_gj, heat.least_gj, heat.file, heat.line,
    plants.fault_year,
    case when plants.method = 'steam' then heat.steam_intensity * heat.heat_high_gj else fuel.energy_gj end as input_gj,
    coalesce(max(history.energy_gj), 0) as usual_gj,
    input_gj <= usual_gj * 0.05 as is_standby
from {{ ref('vm0002_plant_heat') }} as heat
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plants') }} as options using (project_id, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as fuel using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as history
    on history.project_id = heat.project_id and history.customer = heat.customer and history.carrier = heat.carrier
    and history.year <= options.history_until
where case when plants.method = 'steam' then heat.heat_high_gj > 0 else fuel.energy_gj is not null end
group by
    heat.project_id, heat.year, heat.customer, heat.carrier, heat.is_history, heat.heat_high_gj, heat.least_gj, heat.file, heat.line,
    heat.steam_intensity, plants.method, plants.fault_year, fuel.energy_gj
