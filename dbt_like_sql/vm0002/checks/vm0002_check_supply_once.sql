-- title: No supply is measured both by mass and by heat meter
-- cite: VM0002, monitoring of SC and HWC
-- grain: project_id, year, month, customer, carrier
-- check: supply-measured-twice
-- voids: vm0002_capped_supply
-- message: In {year}-{month:02d} the {carrier} of '{customer}' is in both heat_supply and metered_supply, and would count
--   twice. Keep it in one of them.
-- subject: {year}-{month:02d} '{customer}' {carrier}
select
    months.project_id, months.year, months.month, months.customer, months.carrier,
    min(months.file) as file,
    count(*) = 1 as passed
from {{ ref('vm0002_supply_months') }} as months
where months.gross_gj > 0
group by all
