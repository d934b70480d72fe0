-- title: A renewed crediting period has a new efficiency-load function
-- cite: AM0054 v01, renewal of the crediting period
-- grain: project_id
-- ruling: renewal
-- check: curve-not-renewed
-- section: applicability
-- message: The crediting period is renewed, so the boiler must be tested again. Add tests whose valid_from is within the
--   year up to {crediting_start}.
select
    campaigns.project_id,
    projects.crediting_start,
    min(campaigns.file) as file,
    bool_or(projects.crediting_start - campaigns.valid_from between 0 and 366) as passed
from {{ ref('regression_campaigns') }} as campaigns
join {{ ref('projects') }} as projects using (project_id)
where projects.renewal > 0
group by all
