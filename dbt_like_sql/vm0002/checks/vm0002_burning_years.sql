-- title: Each year in which an existing plant burnt fuel, with the one before it
-- cite: VM0002, fuel switching
-- grain: project_id, year, customer, carrier
-- filters: heat
-- intensity: [GJ/GJ] Fuel per unit of heat; nullable
-- previous_year: The last earlier year with fuel; nullable
select
    mixes.project_id, mixes.year, mixes.customer, mixes.carrier, mixes.co2_t_gj, mixes.file, mixes.line, heat.is_history,
    mixes.energy_gj / nullif(heat.heat_high_gj, 0) as intensity,
    max(earlier.year) as previous_year
from {{ ref('vm0002_plant_mixes') }} as mixes
join {{ ref('vm0002_plant_heat') }} as heat using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as earlier
    on earlier.project_id = mixes.project_id and earlier.customer = mixes.customer and earlier.carrier = mixes.carrier
    and earlier.year < mixes.year and earlier.energy_gj > 0
where mixes.energy_gj > 0
group by all
