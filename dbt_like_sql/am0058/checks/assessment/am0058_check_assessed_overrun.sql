-- title: The investment analysis ends with the replaced boilers' remaining lifetime
-- cite: AM0058 v02, baseline step 3
-- grain: project_id
-- ruling: assessed-baseline
-- filters: limits
-- check: assessment-long-lifetime
-- severity: warning
-- message: The investment analysis covers {lifetime_years} years, but the replaced boilers last only until {last_day}. Set
--   `lifetime` under `economics` in assessment.yaml to their remaining lifetime, or check that it pays for new ones.
-- lifetime_years: [years] The period of the analysis
-- last_day: The last day of the shortest remaining lifetime
select
    assessed.project_id,
    min(assessed.file) as file,
    min(assessed.ranked_years) as lifetime_years,
    min(limits.last_day) as last_day,
    lifetime_years <= ceil((min(limits.last_day) - projects.project_start) / 365.25) as passed
from {{ ref('assessed_baselines') }} as assessed
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('am0058_lifetime_limits') }} as limits using (project_id)
where assessed.ranked_years is not null
group by assessed.project_id, projects.project_start
