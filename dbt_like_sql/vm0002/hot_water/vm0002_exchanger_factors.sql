-- title: The baseline factor of hot water from steam
-- cite: VM0002, option II.B.a, note for monitoring
-- grain: project_id, year, customer, carrier
-- adds_to: vm0002_factors
-- looks_back: yes
-- history_t_gj: [t CO2/GJ] The mean factor of the historical years; nullable
-- crediting_t_gj: [t CO2/GJ] The lowest factor of the later years, this one included; nullable
-- factor_t_gj: HWEF [t CO2/GJ] The year's own, or with no steam the lower of those; ruling vm0002-lowest-intensity,
--   vm0002-idle-exchanger; nullable
-- fuel_intensity: ; nullable
-- boiler_carrier: The carrier whose boilers burn the displaced fuel
-- mix_year: ; nullable
select
    own.project_id, own.year, own.customer, own.carrier, own.mix_year, own.fuel_intensity,
    'steam' as boiler_carrier,
    (avg(earlier.factor_t_gj) filter (where earlier.is_history and earlier.factor_t_gj is not null)) as history_t_gj,
    min(earlier.factor_t_gj) filter (where not earlier.is_history) as crediting_t_gj,
    case when own.is_idle then least(history_t_gj, crediting_t_gj) else own.factor_t_gj end as factor_t_gj
from {{ ref('vm0002_exchanger_years') }} as own
join {{ ref('vm0002_exchanger_years') }} as earlier
    on earlier.project_id = own.project_id and earlier.customer = own.customer and earlier.year <= own.year
where not own.is_history
group by own.project_id, own.year, own.customer, own.carrier, own.mix_year, own.fuel_intensity, own.is_idle, own.factor_t_gj
