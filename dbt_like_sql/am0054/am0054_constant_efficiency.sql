-- title: The constant baseline efficiency in each period (option A)
-- cite: AM0054 v01, baseline emissions, option A
-- grain: project_id, period_start
select periods.project_id, periods.period_start, periods.period_end, periods.year, periods.baseline_efficiency
from {{ ref('periods') }} as periods
where periods.baseline_efficiency is not null
