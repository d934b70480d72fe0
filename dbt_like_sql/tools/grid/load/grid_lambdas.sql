-- title: The share of the year in which low-cost and must-run plants are on the margin
-- cite: TOOL07 v01.1 eq. 8
-- grain: project_id, data_year
-- lambda_share: λ_y [fraction] From the load duration curve; cite TOOL07 v01.1 eq. 8; ruling tool07-lambda
select marginal.project_id, marginal.data_year, least(sum(marginal.hours) / 8760, 1) as lambda_share
from {{ ref('grid_marginal_hours') }} as marginal
group by marginal.project_id, marginal.data_year
