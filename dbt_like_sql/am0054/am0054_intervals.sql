{% set degree = highest('regression_degree') %}
-- title: Baseline efficiency and fuel energy of each interval (option B)
-- cite: AM0054 v01 eq. 4, 6 and 7
-- grain: project_id, row_id
-- materialized: view
-- filters: curve
-- note: Projects under option A have no curve. am0054_check_curve sees that every day under option B has one.
-- load_gj_h: HG_PJ,t / T [GJ/h] The interval's load
-- z: z [] The load on the curve's scale
-- fitted: f(HG_PJ,t) [fraction] The curve at this load; cite AM0054 v01 eq. 6
-- standard_error: SE(f(HG_PJ,t)) [fraction] Standard error of a prediction; cite AM0054 v01 eq. 7; ruling am0054-sigma
-- upper_efficiency: η_BL,t [fraction] The upper bound at 95 %; cite AM0054 v01 eq. 4
-- is_tested: The load is within the tested range; ruling thresholds
-- efficiency: η_BL,t [fraction] Baseline efficiency, also outside the tested loads; ruling am0054-untested-load
-- baseline_fuel_gj: HG_PJ,t / η_BL,t [GJ] Fuel energy without emulsion; ruling am0054-fuel-units
select
    heat.project_id,
    heat.row_id,
    heat.time,
    heat.year,
    curve.period_start,
    curve.lowest_efficiency as lowest_tested_efficiency,
    heat.heat_gj,
    heat.heat_gj / heat.hours as load_gj_h,
    (load_gj_h - curve.centre_gj_h) / curve.half_range_gj_h as z,
    {{ polynomial('curve.b', 'z', degree) }} as fitted,
    curve.sigma * sqrt(1 + {{ polynomial('curve.c', 'z', 2 * degree) }}) as standard_error,
    fitted + 1.96 * standard_error as upper_efficiency,
    load_gj_h between curve.lowest_load_gj_h * (1 - 1e-9) and curve.highest_load_gj_h * (1 + 1e-9) as is_tested,
    greatest(upper_efficiency, case when is_tested then 0 else curve.highest_tested_efficiency end) as efficiency,
    heat.heat_gj / efficiency as baseline_fuel_gj
from {{ ref('heat') }} as heat
join {{ ref('regression_curves') }} as curve
    on curve.project_id = heat.project_id and curve.year = heat.year and heat.day between curve.first_day and curve.last_day
