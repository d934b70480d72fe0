-- title: Electricity consumed in each year
-- cite: TOOL05 v01, generic approach
-- grain: project_id, year
-- energy_mwh: EC_PJ,y [MWh] Electricity consumed
select consumed.project_id, consumed.year, sum(consumed.energy_mwh) as energy_mwh
from {{ ref('electricity_consumed') }} as consumed
group by all
