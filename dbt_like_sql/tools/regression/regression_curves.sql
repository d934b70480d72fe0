{% set degree = highest('regression_degree') %}
-- title: The curve in force in each period, with all that is needed to evaluate it
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, boiler, first_day
-- filters: periods
-- first_day: The first day of this curve in this period
-- last_day: The last day of this curve in this period
select
    fit.project_id,
    fit.boiler,
    greatest(fit.valid_from, periods.period_start) as first_day,
    least(validity.valid_until, periods.period_end) as last_day,
    fit.valid_from,
    periods.year,
    periods.period_start,
{% for power in range(degree + 1) %}
    fit.b{{ power }},
{% endfor %}
{% for power in range(2 * degree + 1) %}
    fit.c{{ power }},
{% endfor %}
    fit.sigma,
    campaigns.centre_gj_h,
    campaigns.half_range_gj_h,
    campaigns.lowest_load_gj_h,
    campaigns.highest_load_gj_h,
    campaigns.lowest_efficiency,
    validity.highest_tested_efficiency
from {{ ref('regression_fits') }} as fit
join {{ ref('regression_campaigns') }} as campaigns using (project_id, boiler, valid_from)
join {{ ref('regression_validity') }} as validity using (project_id, boiler, valid_from)
join {{ ref('periods') }} as periods
    on periods.project_id = fit.project_id
    and periods.period_start <= validity.valid_until
    and periods.period_end >= fit.valid_from
