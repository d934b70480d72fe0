-- title: No more than 10 % of a year's days are out of range
-- cite: AM0018 v03 step 8, option 1
-- grain: project_id, year
-- ruling: am0018-project-outliers
-- check: days-out-of-range
-- severity: warning
-- section: applicability
-- message: In {year}, {days_out_of_range} of {operating_days} operating days or batches are out of range, which is over 10 %.
--   Each takes the highest SSCR of its month or year. Add any missing steam figures, or consider use_sscr_curve.
select
    years.project_id, years.year, years.days_out_of_range, years.operating_days, years.file,
    years.days_out_of_range * 10 <= years.operating_days as passed
from {{ ref('am0018_year_sscr') }} as years
where years.measured_days > 0
