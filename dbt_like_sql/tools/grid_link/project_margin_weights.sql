-- title: The weight of the operating margin in the project's crediting period
-- cite: TOOL07 v01.1, step 6
-- grain: project_id
-- ruling: tool07-weights
-- filters: grid, given
-- default_weight: w_OM [fraction] The tool's default for this period
-- weight: w_OM [fraction] The grid's stated weight, or else that default
select
    settings.project_id,
    settings.grid,
    projects.renewal,
    case when projects.renewal > 0 and projects.methodology <> 'VM0002' then 0.25 else 0.5 end as default_weight,
    case when given.is_default then default_weight else grid.operating_margin_weight end as weight
from {{ ref('settings') }} as settings
join {{ ref('projects') }} as projects on projects.project_id = settings.project_id
join {{ ref('settings') }} as grid on grid.project_id = settings.grid
join {{ ref('parameters') }} as given on given.project_id = settings.grid and given.name = 'operating_margin_weight'
