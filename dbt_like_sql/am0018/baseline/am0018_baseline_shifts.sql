-- title: Whether each baseline shift or batch is representative
-- cite: AM0018 v03 steps 1 and 2
-- grain: project_id, baseline_from, time, row_id
-- ruling: am0018-representative
-- batch: The batch's row in its log, or 0 where days are judged; ruling am0018-batches
-- production: P_BL,s/b [unit] Output
-- steam_t: S_BL,s/b [t] Steam of the process; cite AM0018 v03 step 13; nullable; quiet
-- turbine_steam_t: [t] Steam into the turbine, less that of other processes; cite AM0018 v03 footnote 14; nullable
-- reason: Why it is used or left out; ruling am0018-zero-steam, thresholds
select
    shifts.project_id,
    shifts.baseline_from,
    shifts.time,
    shifts.row_id,
    shifts.day,
    case when plant.by_batch then shifts.row_id else 0 end as batch,
    terms.unit,
    coalesce(shifts.production, 0) as production,
    shifts.steam_t - case when plant.steam_supply = 'turbine_in_project' then shifts.other_steam_t else 0 end as steam_t,
    shifts.turbine_inlet_t - shifts.other_steam_t as turbine_steam_t,
    case
        when production = 0 then 'no production'
        when coalesce(steam_t, 0) <= 0 then 'no steam figure'
        when plant.steam_supply = 'turbine_replaced' and coalesce(turbine_steam_t, 0) <= 0 then 'no steam figure'
        when coalesce(shifts.partial, true) then 'partial'
        when production > 1.05 * terms.nameplate * (1 + 1e-9) then 'above the range'
        when production < 0.95 * terms.nameplate * (1 - 1e-9) then 'below the range'
        else 'representative'
    end as reason,
    shifts.file,
    shifts.line
from {{ ref('am0018_baseline_runs') }} as shifts
join {{ ref('am0018_baseline_terms') }} as terms using (project_id, baseline_from)
join {{ ref('am0018_plant') }} as plant using (project_id)
