-- title: Each efficiency test with its campaign
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, row_id
-- valid_from: The day from which its campaign holds, 1900 for the first
select
    tests.project_id,
    tests.row_id,
    tests.boiler,
    coalesce(tests.valid_from, make_date(1900, 1, 1)) as valid_from,
    tests.load_gj_h,
    tests.efficiency,
    tests.file,
    tests.line
from {{ ref('efficiency_tests') }} as tests
