-- title: When each oil was first burnt, and whether it is new
-- cite: AM0054 v01, monitoring of the fuels used in the boiler
-- grain: project_id, fuel
-- first_used: The start of the first interval in which it was burnt
-- is_new: Burnt neither in the five historical years nor in the first month; ruling am0054-new-oil
select
    used.project_id,
    used.fuel,
    min(used.day) as first_used,
    count(history.fuel) = 0 and first_used - min(projects.span_start) >= 28 as is_new
from {{ ref('fuel') }} as used
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('am0054_history_fuels') }} as history using (project_id, fuel)
where used.quantity > 0
group by used.project_id, used.fuel
