-- title: The days that each baseline covers, and those that it needs
-- cite: AM0018 v03 step 2 and step 8, option 3
-- grain: project_id, baseline_from
-- ruling: am0018-baseline-length
-- log: The table that holds it
-- first_day: Its first day; nullable
-- last_day: The day on which its last shift starts; nullable
-- span_days: [d] Days from its first shift to the end of its last
-- logged_days: [d] Days that its rows stand for
-- needed_days: [d] The span needed
-- needed_logged_days: [d] The logged days needed
-- file: ; nullable
select
    terms.project_id, terms.baseline_from, terms.baseline_until,
    case when terms.is_first then 'baseline_shifts' else 'expansion_shifts' end as log,
    min(days.day) as first_day,
    max(days.day) as last_day,
    coalesce(last_day - first_day + ceil(plant.days_per_shift), 0) as span_days,
    count(distinct days.day) * plant.days_per_shift as logged_days,
    case
        when settings.seasonal then case when terms.is_first then 365 else 60 end
        else 28
    end as needed_days,
    case when settings.seasonal and not terms.is_first then needed_days else ceil(needed_days / 2) end as needed_logged_days,
    min(days.file) as file
from {{ ref('am0018_baseline_terms') }} as terms
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('am0018_baseline_days') }} as days using (project_id, baseline_from)
group by terms.project_id, terms.baseline_from, terms.baseline_until, terms.is_first, plant.days_per_shift, settings.seasonal
