-- title: Whether each day saves steam
-- cite: AM0018 v03 step 12
-- grain: project_id, day
-- is_worse: Its shifts or batches together use more steam than the baseline
select saved.project_id, saved.day, saved.year, sum(saved.saved_t) < 0 as is_worse
from {{ ref('am0018_steam_saved') }} as saved
group by saved.project_id, saved.day, saved.year
