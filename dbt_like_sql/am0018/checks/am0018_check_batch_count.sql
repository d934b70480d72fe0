-- title: A year has no more batches than the plant can make
-- cite: AM0018 v03 steps 5 and 12
-- grain: project_id, year
-- ruling: am0018-batches
-- check: too-many-batches
-- note: The cap holds for each batch, so only their number limits the year.
-- message: {year} has {observed} batches, but shifts_per_day allows {highest} in its monitored days. Remove repeated rows,
--   or correct shifts_per_day.
-- observed: Batches with production
-- highest: The most that fit
select
    days.project_id, days.year, days.operating_days as observed, days.file,
    ceil(years.days * plant.shifts_per_day) + 1 as highest
from {{ ref('am0018_year_sscr') }} as days
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('project_years') }} as years using (project_id, year)
where plant.by_batch
