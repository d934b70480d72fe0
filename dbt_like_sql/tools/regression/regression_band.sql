{% set degree = highest('regression_degree') %}
-- title: The curve and its upper bound at each tested load
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, row_id
-- fitted: f(HG_x) [fraction] The curve at this load
-- standard_error: SE(f(HG_x)) [fraction] Standard error of a prediction; ruling am0054-sigma
-- upper_efficiency: η_BL [fraction] The upper bound at 95 %
select
    points.project_id,
    points.row_id,
    points.boiler,
    points.valid_from,
    points.load_gj_h,
    points.efficiency,
    {{ polynomial('fit.b', 'points.z', degree) }} as fitted,
    fit.sigma * sqrt(1 + {{ polynomial('fit.c', 'points.z', 2 * degree) }}) as standard_error,
    fitted + 1.96 * standard_error as upper_efficiency
from {{ ref('regression_points') }} as points
join {{ ref('regression_fits') }} as fit using (project_id, boiler, valid_from)
