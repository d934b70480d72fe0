-- title: The factor that each year's own fuel gives a boiler
-- cite: VM0002 eq. 6, 10, 13 and 17
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-lowest-intensity
-- note: A year without a fuel gives one only at a design efficiency, with the cleanest fuel to date.
-- factor_t_gj: SEF or HWEF [t CO2/GJ] Intensity × CO2 factor; nullable
-- intensity: ; nullable
-- mix_year: ; nullable
select
    used.project_id, used.year, used.customer, used.carrier, used.is_history, used.intensity, own.is_idle, best.mix_year,
    case
        when own.co2_t_gj is not null then used.intensity * own.co2_t_gj
        when used.is_history then null
        when used.method = 'design' then used.intensity * best.lowest_co2_t_gj
        else used.new_intensity * best.lowest_co2_t_gj
    end as factor_t_gj
from {{ ref('vm0002_intensities') }} as used
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
where not used.is_from_steam
