-- title: Efficiency and oxidation were tested again for each new oil
-- cite: AM0054 v01, monitoring of efficiency and oxidation
-- grain: project_id, year, fuel
-- ruling: am0054-new-oil
-- check: no-retest
-- section: applicability
-- message: '{fuel}' is a new oil from {first_used}, and efficiency and oxidation were not both tested again. Add the results
--   with their date: `from` for the oxidation parameters and baseline_efficiency, valid_from in efficiency_tests.
select
    oils.project_id,
    years.year,
    oils.fuel,
    oils.first_used,
    count(distinct retests.test) = 2 as passed
from {{ ref('am0054_oils') }} as oils
join {{ ref('project_years') }} as years on years.project_id = oils.project_id and years.last_day >= oils.first_used
left join {{ ref('am0054_retests') }} as retests
    on retests.project_id = oils.project_id
    and retests.day between oils.first_used - 31 and greatest(oils.first_used + 62, years.first_day)
where oils.is_new
group by all
