-- title: The efficiency that counts is that of a boiler
-- cite: AM0018 v03 step 14
-- grain: project_id, year
-- check: efficiency-impossible
-- section: quality
-- message: In {year} a day's saving is divided by an efficiency of {observed:.2%}, which no working boiler has. Check the
--   unit of the baseline's efficiency and of the boiler log's: 0.85 is 85 %.
-- observed: [fraction] The lowest efficiency used
select days.project_id, days.year, min(days.efficiency) as observed, 0.1 as lowest
from {{ ref('am0018_day_efficiency') }} as days
where days.efficiency is not null and not days.lacks_load
group by days.project_id, days.year
