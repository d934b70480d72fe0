-- title: The baseline factor of heat from boilers
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_factors
-- looks_back: yes
-- factor_t_gj: SEF or HWEF [t CO2/GJ] The year's own, or with no fuel the lowest to date; ruling vm0002-lowest-intensity; nullable
-- fuel_intensity: [GJ/GJ] Fuel displaced per unit of heat; nullable
-- boiler_carrier: The carrier whose boilers burn that fuel
-- mix_year: ; nullable
select
    own.project_id, own.year, own.customer, own.carrier, own.mix_year,
    own.carrier as boiler_carrier,
    own.intensity as fuel_intensity,
    case when own.is_idle and not own.is_history then min(earlier.factor_t_gj) else own.factor_t_gj end as factor_t_gj
from {{ ref('vm0002_boiler_years') }} as own
join {{ ref('vm0002_boiler_years') }} as earlier
    on earlier.project_id = own.project_id and earlier.customer = own.customer and earlier.carrier = own.carrier
    and earlier.year <= own.year
group by own.project_id, own.year, own.customer, own.carrier, own.mix_year, own.intensity, own.is_idle, own.is_history, own.factor_t_gj
