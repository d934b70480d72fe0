-- title: Each boiler has its own curve, and a load logged at least hourly
-- cite: AM0018 v03 annex I
-- grain: project_id, year, boiler
-- ruling: am0054-sigma
-- check: boiler-curve
-- section: applicability
-- voids: am0018_load_intervals
-- message: In {year} the load{boiler:of} {problem}.
-- problem: What is wrong, and the remedy; nullable
select
    logs.project_id,
    logs.year,
    logs.boiler,
    case
        when logs.longest_hours > 1 + 1e-9 or logs.shortest_hours = 0
            then 'is not logged in intervals of an hour or less. Give boiler_load such intervals'
        when coalesce(min(campaigns.valid_from) > logs.first_day, true)
            then 'has no curve from its first day. Give efficiency_tests rows of that boiler with a blank valid_from'
    end as problem,
    problem is null as passed
from {{ ref('am0018_load_logs') }} as logs
left join {{ ref('regression_campaigns') }} as campaigns using (project_id, boiler)
group by logs.project_id, logs.year, logs.boiler, logs.first_day, logs.longest_hours, logs.shortest_hours
