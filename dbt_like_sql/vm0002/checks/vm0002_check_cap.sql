-- title: Supply stays within the historical heat cap
-- cite: VM0002, baseline emissions from heat generation
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-heat-cap
-- check: heat-cap
-- severity: warning
-- section: applicability
-- message: In {year}, {credited_gj:,.0f} of the {supplied_gj:,.0f} GJ of {carrier} supplied to '{customer}' count, limited by
--   {limited_by}. If that is unexpected, check heat_supply and the history in customer_heat.
-- subject: '{customer}' {carrier}
select
    heat.project_id, heat.year, heat.customer, heat.carrier, heat.credited_gj, heat.supplied_gj, heat.limited_by,
    heat.limited_by = 'supply' or heat.supplied_gj = 0 as passed
from {{ ref('vm0002_heat_baselines') }} as heat
