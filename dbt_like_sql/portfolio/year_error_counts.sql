-- title: How many errors withhold each year
-- cite: heatledger, findings
-- grain: project_id, year
-- errors: Errors that withhold the year
select
    years.project_id,
    years.year,
    count(errors.code) as errors
from {{ ref('project_years') }} as years
left join {{ ref('year_errors') }} as errors using (project_id, year)
group by all
