-- title: The SSCR of each baseline day or batch
-- cite: AM0018 v03 eq. 1 to 3
-- grain: project_id, baseline_from, day, batch
-- ruling: am0018-representative
-- note: Eq. 1 and 2 scale both sums by A / n, which cancels in eq. 3.
-- is_operating: A shift has production
-- lacks_steam: A shift has production and no steam figure
-- representative_shifts: n_d [] Full shifts within the range
-- state: Whether the day has an SSCR of its own
-- production: P_rep,BL,d [unit] Output of its representative shifts; cite AM0018 v03 eq. 1
-- steam_t: S_rep,BL,d [t] Their steam; cite AM0018 v03 eq. 2
-- sscr: SSCR_BL,d [t per unit] Specific steam consumption ratio; cite AM0018 v03 eq. 3; nullable
-- turbine_ratio: [t per unit] The same for the turbine's steam; ruling am0018-turbine-balance; nullable
select
    shifts.project_id,
    shifts.baseline_from,
    shifts.day,
    shifts.batch,
    shifts.unit,
    bool_or(shifts.reason <> 'no production') as is_operating,
    bool_or(shifts.reason = 'no steam figure') as lacks_steam,
    count(*) filter (where shifts.reason = 'representative') as representative_shifts,
    case
        when not is_operating then 'shut'
        when lacks_steam then 'no steam figure'
        when representative_shifts > 0 then 'representative'
        else 'no representative shift'
    end as state,
    sum(case when shifts.reason = 'representative' then shifts.production else 0 end) as production,
    sum(case when shifts.reason = 'representative' then shifts.steam_t else 0 end) as steam_t,
    case when state = 'representative' then steam_t / production end as sscr,
    case when state = 'representative'
        then sum(case when shifts.reason = 'representative' then coalesce(shifts.turbine_steam_t, 0) else 0 end) / production
    end as turbine_ratio,
    min(shifts.file) as file,
    min(shifts.line) as line
from {{ ref('am0018_baseline_shifts') }} as shifts
group by shifts.project_id, shifts.baseline_from, shifts.day, shifts.batch, shifts.unit
