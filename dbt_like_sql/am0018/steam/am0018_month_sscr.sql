-- title: Each month's highest daily SSCR
-- cite: AM0018 v03 step 8, option 1
-- grain: project_id, year, month
-- highest_sscr: [t per unit] The highest SSCR measured; nullable
select days.project_id, days.year, days.month, days.unit, max(days.sscr) as highest_sscr
from {{ ref('am0018_measured_sscr') }} as days
group by all
