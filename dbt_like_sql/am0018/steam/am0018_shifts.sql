-- title: Whether each shift or batch is representative
-- cite: AM0018 v03 steps 5 to 7
-- grain: project_id, time, row_id
-- ruling: am0018-representative
-- batch: The batch's row in its log, or 0 where days are judged; ruling am0018-batches
-- production: P_PR,s/b [unit] Output
-- steam_t: S_PR,s/b [t] Steam of the process; cite AM0018 v03 step 13; nullable; quiet
-- turbine_steam_t: [t] Steam into the turbine, less that of other processes; cite AM0018 v03 footnote 14; nullable
-- has_steam: Its steam was measured; ruling am0018-zero-steam
-- rate: How its production compares with the nameplate; ruling thresholds
-- reason: Why it is used or left out
select
    shifts.project_id, shifts.time, shifts.row_id, shifts.day, shifts.month, shifts.year, periods.period_start,
    case when plant.by_batch then shifts.row_id else 0 end as batch,
    terms.unit,
    coalesce(shifts.production, 0) as production,
    shifts.steam_t - case when plant.steam_supply = 'turbine_in_project' then shifts.other_steam_t else 0 end as steam_t,
    shifts.turbine_inlet_t - shifts.other_steam_t as turbine_steam_t,
    coalesce(steam_t, 0) > 0 and (plant.steam_supply <> 'turbine_replaced' or coalesce(turbine_steam_t, 0) > 0) as has_steam,
    case
        when production = 0 then 'no production'
        when coalesce(shifts.partial, true) then 'partial'
        when production > 1.05 * periods.nameplate_per_shift * (1 + 1e-9) then 'above the range'
        when production < 0.95 * periods.nameplate_per_shift * (1 - 1e-9) then 'below the range'
        else 'representative'
    end as rate,
    case when production > 0 and not has_steam then 'no steam figure' else rate end as reason,
    shifts.file,
    shifts.line
from {{ ref('shifts') }} as shifts
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('am0018_baseline_terms') }} as terms on terms.project_id = shifts.project_id and terms.is_first
join {{ ref('periods') }} as periods
    on periods.project_id = shifts.project_id and shifts.day between periods.period_start and periods.period_end
