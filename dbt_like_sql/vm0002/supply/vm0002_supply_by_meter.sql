-- title: Each month's supply, by heat meter
-- cite: VM0002, monitoring of SC and HWC
-- grain: project_id, year, month, customer, carrier, metering
-- adds_to: vm0002_supply_months
-- note: A heat meter reads net heat. Where the whole enthalpy may count, it is taken as read, which credits less.
-- net_gj: SC or HWC [GJ] Heat metered
-- gross_gj: [GJ] The same
-- least_gj: [GJ] The same
-- net_mass_t: [t] A heat meter's log has no mass
-- difference_t_k: [t K] Nor temperatures
-- net_hours: [h] Hours metered
-- gross_hours: [h] The same
-- longest_hours: [h] The longest interval
-- peak_gj_h: [GJ/h] The highest rate
-- lacks_return: Never
select
    meters.project_id, meters.year, meters.month, meters.customer, meters.carrier, 'heat_meter' as metering,
    sum(meters.heat_gj) as net_gj,
    net_gj as gross_gj,
    net_gj as least_gj,
    0.0 as net_mass_t,
    0.0 as difference_t_k,
    sum(coalesce(meters.hours, 0)) as net_hours,
    net_hours as gross_hours,
    max(coalesce(meters.hours, 0)) as longest_hours,
    coalesce(max(meters.heat_gj / nullif(meters.hours, 0)), 0) as peak_gj_h,
    false as lacks_return,
    min(meters.file) as file,
    min(meters.line) as line
from {{ ref('metered_supply') }} as meters
group by meters.project_id, meters.year, meters.month, meters.customer, meters.carrier
