before: With a curve, a year could run above the range on over 10 % of its days without a re-verified nameplate.
affects: |
  select years.project_id
  from am0018_year_sscr as years
  join am0018_curve_years using (project_id, year)
  where years.days_above * 10 > years.operating_days
