-- title: Each category's heat is within the capacity of its replaced boilers
-- cite: AM0058 v02, baseline step 1(a)
-- grain: project_id, year, substation, category
-- ruling: am0058-capacity
-- check: capacity-cap
-- severity: warning
-- message: In {year}, {credited_gj:,.0f} of the {share_gj:,.0f} GJ for '{category}' at '{substation}' count, limited by the
--   capacity of its replaced boilers. If that is unexpected, check its capacity, and operating_hours.
-- subject: '{category}' at '{substation}'
select
    heat.project_id, heat.year, heat.substation, heat.category, heat.credited_gj, heat.share_gj,
    heat.limited_by <> 'capacity of the replaced boilers' or heat.share_gj <= heat.credited_gj * (1 + 1e-9) as passed
from {{ ref('am0058_category_heat') }} as heat
