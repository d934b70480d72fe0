-- title: Whether the plant is judged by the day or by the batch
-- cite: AM0018 v03 step 2
-- grain: project_id
-- by_batch: Each batch stands in for a day; ruling am0018-batches
-- shifts_in_day: A [] The most shifts or batches in a day, or 1 where a batch stands in for it; quiet
-- days_per_shift: [d] Days that one row of the log stands for, at least one
select
    settings.project_id,
    settings.steam_supply,
    settings.shifts_per_day,
    settings.shifts_per_day <> floor(settings.shifts_per_day) or coalesce(settings.batch_duration, 0) > 24 as by_batch,
    case when by_batch then 1 else settings.shifts_per_day end as shifts_in_day,
    greatest(1, 1 / settings.shifts_per_day) as days_per_shift
from {{ ref('settings') }} as settings
