-- title: No more than 10 % of a year's days run above the range
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, year
-- ruling: am0018-project-outliers
-- check: nameplate-exceeded
-- section: applicability
-- message: In {year}, {days_above} of {operating_days} operating days or batches ran over 5 % above the nameplate, which is
--   more than 10 % of them. Give nameplate_per_shift a re-verified value with its `from` date, and set use_sscr_curve.
select
    years.project_id, years.year, years.days_above, years.operating_days, years.file,
    years.days_above * 10 <= years.operating_days as passed
from {{ ref('am0018_year_sscr') }} as years
