-- title: Heat of each year
-- cite: $name, section 1
-- grain: project_id, year
-- note: A year without readings has no heat.
-- heat_gj: HG_y [GJ] Heat delivered in the year
select
    years.project_id,
    years.year,
    coalesce(sum(log.heat_gj) filter (where log.year is not null), 0) as heat_gj
from {{ ref('project_years') }} as years
left join {{ ref('${prefix}_heat') }} as log using (project_id, year)
group by all
