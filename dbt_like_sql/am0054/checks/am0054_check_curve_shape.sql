-- title: The curve does not dip far below the tests
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, period_start
-- check: curve-dips
-- section: quality
-- note: A polynomial of high degree can swing between the tested loads, and a low efficiency raises the credit.
-- message: Between the tested loads the curve falls to {observed:.0%} of the lowest efficiency that was measured. Lower
--   regression_degree, or test more loads.
-- observed: [fraction] The lowest efficiency used, as a share of the lowest that was measured
select fuel.project_id, fuel.period_start, fuel.year, fuel.lowest_share as observed, 0.9 as lowest
from {{ ref('am0054_fuel_option_b') }} as fuel
