-- title: Each year in which an existing plant burnt fuel, with its neighbours
-- cite: VM0002, fuel switching
-- grain: project_id, year, customer, carrier
-- filters: heat
-- intensity: [GJ/GJ] Fuel per unit of heat; nullable
-- mix_counts: A lost row could raise the credit. In a history that measures fuel it only lowers the intensity
-- previous_year: The last earlier year with fuel; nullable
-- next_year: The first later year with fuel; nullable
select
    mixes.project_id, mixes.year, mixes.customer, mixes.carrier, mixes.energy_gj, mixes.co2_t_gj, mixes.file, mixes.line,
    mixes.energy_gj / nullif(heat.heat_high_gj, 0) as intensity,
    not (plants.is_history and plants.method = 'fuel') as mix_counts,
    max(other.year) filter (where other.year < mixes.year) as previous_year,
    min(other.year) filter (where other.year > mixes.year) as next_year
from {{ ref('vm0002_plant_mixes') }} as mixes
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_heat') }} as heat using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as other
    on other.project_id = mixes.project_id and other.customer = mixes.customer and other.carrier = mixes.carrier
    and other.energy_gj > 0
where mixes.energy_gj > 0
group by
    mixes.project_id, mixes.year, mixes.customer, mixes.carrier, mixes.co2_t_gj, mixes.file, mixes.line, mixes.energy_gj,
    heat.heat_high_gj, plants.is_history, plants.method
