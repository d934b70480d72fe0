-- title: Each month's supply, by mass and state
-- cite: VM0002, monitoring of SC and HWC
-- grain: project_id, year, month, customer, carrier, metering
-- adds_to: vm0002_supply_months
-- gross_gj: SC or HWC [GJ] Mass × enthalpy
-- net_gj: [GJ] The same, net of the return
-- return_known_gj: [GJ] Mass × enthalpy of the readings whose return is known
-- least_gj: [GJ] The least heat that the plant put in
-- net_mass_t: [t] Mass whose return is known
-- difference_t_k: [t K] That mass × its temperature difference
-- gross_hours: [h] Hours whose heat is known
-- net_hours: [h] Hours whose net heat is known
-- longest_hours: [h] The longest interval
-- peak_gj_h: [GJ/h] The highest rate
-- lacks_return: A reading has heat but no usable return temperature
select
    readings.project_id, readings.year, readings.month, readings.customer, readings.carrier, 'mass' as metering,
    sum(readings.gross_gj) as gross_gj,
    sum(readings.net_gj) as net_gj,
    sum(readings.return_known_gj) as return_known_gj,
    sum(readings.least_gj) as least_gj,
    sum(readings.net_mass_t) as net_mass_t,
    sum(readings.difference_t_k) as difference_t_k,
    sum(case when readings.has_heat then readings.hours else 0 end) as gross_hours,
    sum(case when readings.has_net_heat then readings.hours else 0 end) as net_hours,
    max(readings.hours) as longest_hours,
    coalesce(max(readings.gross_gj / nullif(readings.hours, 0)), 0) as peak_gj_h,
    bool_or(readings.has_heat and not readings.has_net_heat) as lacks_return,
    min(readings.file) as file,
    min(readings.line) as line
from {{ ref('vm0002_supply_readings') }} as readings
group by readings.project_id, readings.year, readings.month, readings.customer, readings.carrier
