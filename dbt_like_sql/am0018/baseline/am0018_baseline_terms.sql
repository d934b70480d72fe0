-- title: How long each baseline holds
-- cite: AM0018 v03 step 8, option 3
-- grain: project_id, baseline_from
-- nameplate: P_nameplate [unit] Capacity for a shift or batch
-- baseline_until: The day before the next expansion, 2200 for the last
select
    starts.project_id,
    starts.baseline_from,
    starts.is_first,
    starts.unit,
    starts.nameplate,
    coalesce(min(later.baseline_from) - 1, make_date(2200, 12, 31)) as baseline_until
from {{ ref('am0018_baseline_starts') }} as starts
left join {{ ref('am0018_baseline_starts') }} as later
    on later.project_id = starts.project_id and later.baseline_from > starts.baseline_from
group by starts.project_id, starts.baseline_from, starts.is_first, starts.unit, starts.nameplate
