-- title: The range of loads in each campaign of tests
-- cite: AM0054 v01 eq. 9 and 10
-- grain: project_id, boiler, valid_from
-- tests: N_x [] Tests made
-- loads: Different loads tested
-- mean_efficiency: η [fraction] The mean efficiency measured; cite AM0054 v01 eq. 9
-- mean_load_gj_h: HG [GJ/h] The mean load tested; cite AM0054 v01 eq. 10
-- lowest_load_gj_h: [GJ/h] The lowest tested load
-- highest_load_gj_h: [GJ/h] The highest tested load
-- lowest_efficiency: [fraction] The lowest efficiency measured
-- centre_gj_h: [GJ/h] The middle of the tested range
-- half_range_gj_h: [GJ/h] Half its width
select
    tests.project_id,
    tests.boiler,
    tests.valid_from,
    count(*) as tests,
    count(distinct tests.load_gj_h) as loads,
    sum(tests.efficiency) / count(*) as mean_efficiency,
    sum(tests.load_gj_h) / count(*) as mean_load_gj_h,
    min(tests.load_gj_h) as lowest_load_gj_h,
    max(tests.load_gj_h) as highest_load_gj_h,
    min(tests.efficiency) as lowest_efficiency,
    (lowest_load_gj_h + highest_load_gj_h) / 2 as centre_gj_h,
    (highest_load_gj_h - lowest_load_gj_h) / 2 as half_range_gj_h,
    min(tests.file) as file,
    min(tests.line) as line
from {{ ref('regression_tests') }} as tests
group by tests.project_id, tests.boiler, tests.valid_from
