-- title: The baseline efficiency is that of a boiler
-- cite: AM0054 v01, baseline emissions
-- grain: project_id, period_start
-- check: efficiency-impossible
-- section: quality
-- message: From {period_start} the baseline efficiency is {observed:.2%}, which no working boiler has. Check the unit in
--   baseline_efficiency or efficiency_tests: 0.85 is 85 %.
-- observed: [fraction] Heat per unit of baseline fuel
select fuel.project_id, fuel.period_start, fuel.year, fuel.heat_gj / fuel.baseline_fuel_gj as observed, 0.1 as lowest
from {{ ref('am0054_baseline_fuel') }} as fuel
where fuel.baseline_fuel_gj > 0
