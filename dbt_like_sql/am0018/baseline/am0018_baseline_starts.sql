-- title: The first baseline and each one after an expansion, with its nameplate
-- cite: AM0018 v03 step 1 and step 8, option 3
-- grain: project_id, baseline_from
-- baseline_from: The day from which it holds, 1900 for the first
-- is_first: It is the baseline from before the project
-- nameplate: P_nameplate [unit] Capacity for a shift or batch
select
    nameplates.project_id,
    coalesce(nameplates.valid_from, make_date(1900, 1, 1)) as baseline_from,
    nameplates.item = 0 as is_first,
    nameplates.unit,
    nameplates.value as nameplate
from {{ ref('parameters') }} as nameplates
left join {{ ref('periods') }} as periods
    on periods.project_id = nameplates.project_id and periods.expanded_on = nameplates.valid_from
where nameplates.name = 'nameplate_per_shift' and (nameplates.item = 0 or periods.expanded_on is not null)
group by all
