-- title: Each test's load on a scale from -1 to 1
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, row_id
-- note: The scale changes neither the curve nor its error, and keeps high powers of the load accurate.
-- z: z [] The scaled load
select
    tests.project_id,
    tests.row_id,
    tests.boiler,
    tests.valid_from,
    tests.load_gj_h,
    tests.efficiency,
    (tests.load_gj_h - campaigns.centre_gj_h) / campaigns.half_range_gj_h as z
from {{ ref('regression_tests') }} as tests
join {{ ref('regression_campaigns') }} as campaigns using (project_id, boiler, valid_from)
