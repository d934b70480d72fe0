-- title: The investment analysis covers the replaced boilers' remaining lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id
-- ruling: assessed-baseline
-- check: lifetime-not-as-assessed
-- section: applicability
-- message: The investment analysis covers {lifetime_years} years, but the replaced boilers last {remaining_years:.0f} years from the
--   crediting start, until {last_day}. A shorter analysis can make a project look additional. Set `lifetime` under
--   `economics` in assessment.yaml to their remaining lifetime.
-- lifetime_years: [years] The period of the analysis
-- last_day: The last day of the shortest remaining lifetime; nullable
-- remaining_years: [years] Its whole years from the crediting start; nullable
-- shown: A lifetime is stated, or follows from the boilers' ages
select
    assessed.project_id,
    min(assessed.file) as file,
    min(assessed.ranked_years) as lifetime_years,
    min(limits.last_day) as last_day,
    floor((min(limits.last_day) - projects.crediting_start + 2) / 365.25) as remaining_years,
    remaining_years is not null as shown,
    coalesce(lifetime_years >= remaining_years, true) as passed
from {{ ref('assessed_baselines') }} as assessed
join {{ ref('projects') }} as projects using (project_id)
left join {{ ref('am0058_lifetime_limits') }} as limits using (project_id)
where assessed.ranked_years is not null
group by assessed.project_id, projects.crediting_start
