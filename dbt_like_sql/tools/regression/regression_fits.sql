{% set degree = highest('regression_degree') %}
-- title: The efficiency-load function, fitted by least squares
-- cite: AM0054 v01 eq. 8
-- grain: project_id, boiler, valid_from
-- ruling: am0054-sigma
-- note: There are columns up to the portfolio's highest degree; those above a project's own degree are zero.
-- sigma: σ [fraction] Standard error of the regression; cite AM0054 v01 eq. 8; ruling am0054-sigma
{% for power in range(degree + 1) %}
-- b{{ power }}: b_{{ power }} [] Coefficient of z^{{ power }} in the efficiency
{% endfor %}
{% for power in range(2 * degree + 1) %}
-- c{{ power }}: c_{{ power }} [] Coefficient of z^{{ power }} in x'(X'X)⁻¹x
{% endfor %}
select
    points.project_id,
    points.boiler,
    points.valid_from,
{% for power in range(degree + 1) %}
    fit_coefficient(list(points.z), list(points.efficiency), settings.regression_degree, {{ power }}) as b{{ power }},
{% endfor %}
{% for power in range(2 * degree + 1) %}
    fit_leverage(list(points.z), list(points.efficiency), settings.regression_degree, {{ power }}) as c{{ power }},
{% endfor %}
    fit_sigma(list(points.z), list(points.efficiency), settings.regression_degree) as sigma
from {{ ref('regression_points') }} as points
join {{ ref('settings') }} as settings using (project_id)
group by points.project_id, points.boiler, points.valid_from, settings.regression_degree
