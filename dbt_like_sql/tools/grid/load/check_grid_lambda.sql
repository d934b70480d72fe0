-- title: A stated λ agrees with the hourly load
-- cite: TOOL07 v01.1, step 3 (b)
-- grain: project_id, data_year
-- ruling: tool07-lambda
-- check: grid-lambda-differs
-- severity: warning
-- filters: totals
-- message: For {data_year}, grid_totals gives a `lambda` of {stated:.4f} and grid_load gives {derived:.4f}, which counts. Check
--   the load and `must_run`, or remove one of the two.
select
    lambdas.project_id, lambdas.data_year, totals.lambda_share as stated, lambdas.lambda_share as derived, totals.file, totals.line,
    abs(totals.lambda_share - lambdas.lambda_share) <= 0.005 as passed
from {{ ref('grid_lambdas') }} as lambdas
join {{ ref('grid_totals') }} as totals using (project_id, data_year)
where totals.lambda_share is not null
