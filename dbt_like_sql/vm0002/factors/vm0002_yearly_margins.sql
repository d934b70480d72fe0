-- title: The margins that are published for each year
-- cite: VM0002, monitoring of the grid's factor
-- grain: project_id, year, source
-- adds_to: vm0002_margins
-- filters: years
select given.project_id, given.year, 'published_margins' as source, given.build_margin_t_mwh, given.operating_margin_t_mwh
from {{ ref('published_margins') }} as given
join {{ ref('project_years') }} as years using (project_id, year)
