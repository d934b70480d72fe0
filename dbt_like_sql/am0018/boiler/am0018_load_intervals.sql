{% set degree = highest('regression_degree') %}
-- title: Each boiler's baseline efficiency in each interval
-- cite: AM0018 v03 eq. 1a-111 and 1a-113
-- grain: project_id, row_id
-- materialized: view
-- heat_gj: HG_j,t [GJ] Heat generated
-- load_gj_h: HG_j,t / T [GJ/h] The interval's load
-- z: z [] The load on the curve's scale
-- fitted: f(HG_j,t) [fraction] The curve at this load; cite AM0018 v03 eq. 1a-113
-- standard_error: SE(f(HG_j,t)) [fraction] Standard error of a prediction; ruling am0054-sigma
-- upper_efficiency: η_BL,t [fraction] The upper bound at 95 %; cite AM0018 v03 eq. 1a-111
-- is_tested: The load is within the tested range; ruling thresholds
-- efficiency: η_BL,t [fraction] Baseline efficiency; ruling am0054-untested-load
select
    loads.project_id, loads.row_id, loads.boiler, loads.time, loads.day, loads.year, loads.hours, loads.heat_gj,
    loads.heat_gj / loads.hours as load_gj_h,
    (load_gj_h - curve.centre_gj_h) / curve.half_range_gj_h as z,
    {{ polynomial('curve.b', 'z', degree) }} as fitted,
    curve.sigma * sqrt(1 + {{ polynomial('curve.c', 'z', 2 * degree) }}) as standard_error,
    fitted + 1.96 * standard_error as upper_efficiency,
    load_gj_h between curve.lowest_load_gj_h * (1 - 1e-9) and curve.highest_load_gj_h * (1 + 1e-9) as is_tested,
    greatest(upper_efficiency, case when is_tested then 0 else curve.highest_tested_efficiency end) as efficiency
from {{ ref('boiler_load') }} as loads
join {{ ref('regression_curves') }} as curve
    on curve.project_id = loads.project_id
    and curve.boiler = loads.boiler
    and curve.year = loads.year
    and loads.day between curve.first_day and curve.last_day
where loads.heat_gj is not null and loads.boiler is not null
