-- title: Each year's production
-- cite: AM0018 v03 step 9
-- grain: project_id, year
-- production: P_act,PR,y [unit] Output of the process, before any cap
select days.project_id, days.year, days.unit, sum(days.production) as production
from {{ ref('am0018_days') }} as days
group by all
