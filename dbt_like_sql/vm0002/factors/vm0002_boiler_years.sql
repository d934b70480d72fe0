-- title: The factor that each year's own fuel gives a boiler
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-lowest-intensity
-- note: A year without a fuel gives one only at a design efficiency, with the cleanest fuel to date.
-- at_lowest_t_gj: [t CO2/GJ] The lowest intensity to date × the CO2 factor of the year's fuel; nullable
-- factor_t_gj: SEF or HWEF [t CO2/GJ] The year's own, or under a measured option the lower of the two; nullable
-- intensity: ; nullable
-- mix_year: ; nullable
select
    used.project_id, used.year, used.customer, used.carrier, used.is_history, used.intensity, own.is_idle, best.mix_year,
    used.intensity * own.co2_t_gj as at_lowest_t_gj,
    case
        when used.is_history or used.method = 'design' then equation.factor_t_gj
        when own.co2_t_gj is null then used.new_intensity * best.lowest_co2_t_gj
        when own.intensity is null then at_lowest_t_gj
        else least(equation.factor_t_gj, at_lowest_t_gj)
    end as factor_t_gj
from {{ ref('vm0002_intensities') }} as used
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
left join {{ ref('vm0002_own_factors') }} as equation using (project_id, year, customer, carrier)
where not used.is_from_steam
