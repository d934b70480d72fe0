-- title: Under option B, heat is logged at least hourly
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id
-- ruling: am0054-sigma
-- check: interval-too-long
-- section: applicability
-- voids: am0054_intervals
-- message: Option B needs the heat of intervals of at most an hour, but the heat log's interval is {interval_text}. Export
--   it hourly, or choose option A.
-- interval_text: ; nullable
select logs.project_id, logs.interval_text, coalesce(logs.interval_hours <= 1 + 1e-9, false) as passed
from {{ ref('log_tables') }} as logs
join {{ ref('settings') }} as settings using (project_id)
where logs.table_name = 'heat' and logs.state = 'read' and settings.efficiency_option = 'B'
