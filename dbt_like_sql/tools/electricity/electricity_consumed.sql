-- title: Electricity consumed in each period
-- cite: TOOL05 v01, generic approach
-- grain: project_id, period_start
-- energy_mwh: EC_PJ,y [MWh] Electricity consumed
select
    electricity.project_id,
    periods.period_start,
    electricity.year,
    sum(electricity.energy_mwh) as energy_mwh
from {{ ref('electricity') }} as electricity
join {{ ref('periods') }} as periods
    on periods.project_id = electricity.project_id and electricity.day between periods.period_start and periods.period_end
group by all
