-- title: The SSCR of each baseline day or batch
-- cite: AM0018 v03 eq. 1, 2 and 3
-- grain: project_id, baseline_from, day, batch
-- ruling: am0018-representative
-- is_operating: A shift has production
-- lacks_steam: A shift has production and no steam figure
-- representative_shifts: n_d [] Full shifts within the range
-- state: Whether the day has an SSCR of its own
-- production: Σ P_BL,s/b [unit] Output of its representative shifts
-- steam_t: Σ S_BL,s/b [t] Their steam
-- full_day_production: P_rep,BL,d [unit] Representative production of the day; cite AM0018 v03 eq. 1; nullable
-- full_day_steam_t: S_rep,BL,d [t] Representative steam of the day; cite AM0018 v03 eq. 2; nullable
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
    production / nullif(representative_shifts, 0) * plant.shifts_in_day as full_day_production,
    steam_t / nullif(representative_shifts, 0) * plant.shifts_in_day as full_day_steam_t,
    case when state = 'representative' then full_day_steam_t / full_day_production end as sscr,
    case when state = 'representative'
        then sum(case when shifts.reason = 'representative' then coalesce(shifts.turbine_steam_t, 0) else 0 end) / production
    end as turbine_ratio,
    min(shifts.file) as file,
    min(shifts.line) as line
from {{ ref('am0018_baseline_shifts') }} as shifts
join {{ ref('am0018_plant') }} as plant using (project_id)
group by shifts.project_id, shifts.baseline_from, shifts.day, shifts.batch, shifts.unit, plant.shifts_in_day
