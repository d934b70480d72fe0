-- title: The stated end of the replaced boilers' lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, basis
-- adds_to: am0058_lifetime_limits
-- filters: given
-- basis: What sets this limit
-- last_day: The last day of the remaining lifetime
select settings.project_id, given.file, given.line, given.name as basis, settings.remaining_lifetime_until as last_day
from {{ ref('settings') }} as settings
join {{ ref('parameters') }} as given using (project_id)
where given.name = 'remaining_lifetime_until' and settings.remaining_lifetime_until is not null
