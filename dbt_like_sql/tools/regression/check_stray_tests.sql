-- title: No efficiency test strays from the curve of the others
-- cite: heatledger, doubts
-- grain: project_id, row_id
-- check: stray-test
-- severity: warning
-- section: quality
-- suspects: efficiency_tests.efficiency = suggested by row_id
-- note: The curve and the scatter without a test follow from its residual and its leverage, so nothing is fitted again.
--   A test that alone fixes an end of the curve cannot be judged so.
-- message: The efficiency test at {load_gj_h} GJ/h gives {efficiency:.1%}, where the other tests suggest {suggested:.1%}. Check
--   it against its report.
-- subject: line {line}
-- leverage: How far the test draws the curve to itself
-- miss: [fraction] Its distance from the curve of the others
-- suggested: [fraction] That curve at its load
-- freedom: The others' degrees of freedom
-- observed: [fraction] The distance
-- highest: [fraction] Six standard errors of the others' prediction, and at least two points
select
    band.project_id,
    band.row_id,
    band.load_gj_h,
    band.efficiency,
    tests.file,
    tests.line,
    pow(band.standard_error / fit.sigma, 2) - 1 as leverage,
    (band.efficiency - band.fitted) / (1 - leverage) as miss,
    band.efficiency - miss as suggested,
    campaigns.tests - settings.regression_degree - 2 as freedom,
    abs(miss) as observed,
    greatest(6 * sqrt(abs(fit.sigma * fit.sigma * (freedom + 1) / (1 - leverage) - miss * miss) / freedom), 0.02) as highest
from {{ ref('regression_band') }} as band
join {{ ref('regression_tests') }} as tests using (project_id, row_id, boiler, valid_from)
join {{ ref('regression_fits') }} as fit using (project_id, boiler, valid_from)
join {{ ref('regression_campaigns') }} as campaigns using (project_id, boiler, valid_from)
join {{ ref('settings') }} as settings using (project_id)
where fit.sigma > 0.000001 and freedom >= 4 and leverage < 0.9
