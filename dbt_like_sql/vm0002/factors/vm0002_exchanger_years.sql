-- title: The factor that each year's own steam gives a heat exchanger
-- cite: VM0002 eq. 18 and 22
-- grain: project_id, year, customer, carrier
-- note: A measured exchanger that took no steam gives one only at the design efficiency of new equipment.
-- is_idle: It is measured, and took no steam
-- factor_t_gj: HWEF [t CO2/GJ] Intensity × SEF; ruling vm0002-eq18, vm0002-eq22; nullable
-- fuel_intensity: [GJ/GJ] Fuel displaced per unit of heat; nullable
-- mix_year: ; nullable
select
    used.project_id, used.year, used.customer, used.carrier, used.is_history, steam.mix_year,
    own.is_idle and used.method <> 'design' as is_idle,
    case when is_idle then used.new_intensity else used.intensity end * steam.factor_t_gj as factor_t_gj,
    used.intensity * steam.fuel_intensity as fuel_intensity
from {{ ref('vm0002_intensities') }} as used
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
left join {{ ref('vm0002_boiler_factors') }} as steam
    on steam.project_id = used.project_id and steam.year = used.year and steam.customer = used.customer
    and steam.carrier = 'steam'
where used.is_from_steam
