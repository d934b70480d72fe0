-- title: Net electricity supplied to the grid in a year
-- cite: VM0002, baseline emissions from electricity generation
-- grain: project_id, year
-- note: An interval without a reading counts as zero, which lowers the credit.
-- energy_mwh: EG_P,y [MWh] Net electricity
select
    years.project_id,
    years.year,
    coalesce(sum(generation.energy_mwh) filter (where generation.row_id is not null), 0) as energy_mwh
from {{ ref('project_years') }} as years
left join {{ ref('generation') }} as generation using (project_id, year)
group by all
