-- title: A renewed crediting period takes the tool's weights for the margins
-- cite: TOOL07 v01.1, step 6
-- grain: project_id
-- ruling: tool07-weights
-- check: margin-weights-not-renewed
-- severity: warning
-- message: {grid} weights the operating margin at {weight:.0%}, where the default for this renewed period is
--   {default_weight:.0%}. Remove operating_margin_weight from grid.yaml, unless the registry has approved it.
select
    weights.project_id, weights.grid, weights.weight, weights.default_weight, weights.weight = weights.default_weight as passed
from {{ ref('project_margin_weights') }} as weights
where weights.renewal > 0
