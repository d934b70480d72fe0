-- title: Each year has a representative day
-- cite: AM0018 v03 step 8, option 1
-- grain: project_id, year
-- ruling: am0018-project-outliers
-- check: no-representative-day
-- section: applicability
-- voids: am0018_day_sscr
-- message: None of the {operating_days} operating days of {year} has a full shift within 5 % of the nameplate and a steam
--   figure for each shift. Check nameplate_per_shift, the units, and that shifts has every meter that steam_supply needs.
--   A year in which the plant stood still can be forfeited.
select years.project_id, years.year, years.operating_days, years.file, years.measured_days > 0 as passed
from {{ ref('am0018_year_sscr') }} as years
