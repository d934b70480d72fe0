-- title: Each year has the grid's margins from every source that the project uses
-- cite: VM0002, baseline emissions from electricity generation
-- grain: project_id, year
-- ruling: vm0002-grid-factor
-- check: grid-margins-missing
-- voids: vm0002_grid_factors
-- message: The grid's emission factor for {year} is not known: {problem}.
-- problem: What is wrong; nullable
select
    years.project_id, years.year, projects.file,
    case
        when logs.state = 'read' and count(*) filter (where margins.source = 'published_margins') = 0
            then 'published_margins has no row for that year. Add it'
        when settings.grid is not null and count(*) filter (where margins.source = 'grid') = 0
            then 'the grid that the project names has no margins for that year. Add its data'
        when count(margins.source) = 0
            then 'no margins are given. Set build_margin and operating_margin, name a grid, or add the table published_margins'
    end as problem,
    problem is null as passed
from {{ ref('project_years') }} as years
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('vm0002_margins') }} as margins using (project_id, year)
left join {{ ref('log_tables') }} as logs on logs.project_id = years.project_id and logs.table_name = 'published_margins'
group by years.project_id, years.year, projects.file, logs.state, settings.grid
