-- title: The factor that each year's own steam gives a heat exchanger
-- cite: VM0002, option II.B.a, note for monitoring
-- grain: project_id, year, customer, carrier
-- is_idle: It is measured, and took no steam
-- at_lowest_t_gj: [t CO2/GJ] The lowest intensity to date, or an idle year's, × the year's steam factor; ruling
--   vm0002-idle-exchanger; nullable
-- factor_t_gj: HWEF [t CO2/GJ] The year's own, or under a measured option the lower of the two; ruling
--   vm0002-lowest-intensity; nullable
-- fuel_intensity: [GJ/GJ] Fuel displaced per unit of heat; nullable
-- mix_year: ; nullable
select
    used.project_id, used.year, used.customer, used.carrier, used.is_history, steam.mix_year,
    own.is_idle and used.method <> 'design' as is_idle,
    case when is_idle then idle.intensity else used.intensity end * steam.factor_t_gj as at_lowest_t_gj,
    case
        when used.is_history or used.method = 'design' then equation.factor_t_gj
        when is_idle then at_lowest_t_gj
        else least(equation.factor_t_gj, at_lowest_t_gj)
    end as factor_t_gj,
    used.intensity * steam.fuel_intensity as fuel_intensity
from {{ ref('vm0002_intensities') }} as used
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
left join {{ ref('vm0002_idle_intensities') }} as idle using (project_id, year, customer, carrier)
left join {{ ref('vm0002_own_exchanger_factors') }} as equation using (project_id, year, customer, carrier)
left join {{ ref('vm0002_boiler_factors') }} as steam
    on steam.project_id = used.project_id and steam.year = used.year and steam.customer = used.customer
    and steam.carrier = 'steam'
where used.is_from_steam
