-- title: Under option B, one boiler's curve holds from the first monitored day
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id
-- check: no-efficiency-curve
-- voids: am0054_intervals
-- message: efficiency_tests must hold the tests of one boiler (it has {boilers}), with a first campaign that holds from
--   {span_start}. Leave that campaign's valid_from blank.
-- boilers: Boilers tested
select
    projects.project_id,
    projects.span_start,
    count(distinct campaigns.boiler) as boilers,
    min(campaigns.file) as file,
    boilers = 1 and min(campaigns.valid_from) <= projects.span_start as passed
from {{ ref('projects') }} as projects
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('regression_campaigns') }} as campaigns using (project_id)
where settings.efficiency_option = 'B'
group by projects.project_id, projects.span_start
