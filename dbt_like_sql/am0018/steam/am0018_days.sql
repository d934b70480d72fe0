-- title: Production and steam of each day or batch
-- cite: AM0018 v03 eq. 5 and 6
-- grain: project_id, day, batch
-- ruling: am0018-representative
-- shifts: Rows of the day
-- is_operating: A shift has production
-- lacks_steam: A shift has production and no steam figure
-- representative_shifts: m_d [] Full shifts within the range
-- state: Whether the day has an SSCR of its own
-- production: P_act,PR,d [unit] Output of all its shifts
-- steam_t: [t] Steam measured in all its shifts
-- representative_production: Σ P_PR,s/b [unit] Output of the representative shifts
-- representative_steam_t: Σ S_PR,s/b [t] Their steam
-- full_day_production: P_rep,PR,d [unit] Representative production of the day; cite AM0018 v03 eq. 5; nullable
-- full_day_steam_t: S_rep,PR,d [t] Representative steam of the day; cite AM0018 v03 eq. 6; nullable
-- turbine_steam_t: [t] The representative shifts' steam at the turbine
-- full_shifts: Shifts that ran in full, at any rate
-- full_production: [unit] Their output
-- full_steam_t: [t] Their steam
-- is_above: Every full shift is above the range
select
    shifts.project_id, shifts.day, shifts.batch, shifts.month, shifts.year, shifts.period_start, shifts.unit,
    count(*) as shifts,
    bool_or(shifts.reason <> 'no production') as is_operating,
    bool_or(shifts.reason = 'no steam figure') as lacks_steam,
    count(*) filter (where shifts.reason = 'representative') as representative_shifts,
    case
        when not is_operating then 'shut'
        when lacks_steam then 'no steam figure'
        when representative_shifts > 0 then 'representative'
        else 'no representative shift'
    end as state,
    sum(shifts.production) as production,
    sum(case when shifts.has_steam then shifts.steam_t else 0 end) as steam_t,
    sum(case when shifts.reason = 'representative' then shifts.production else 0 end) as representative_production,
    sum(case when shifts.reason = 'representative' then shifts.steam_t else 0 end) as representative_steam_t,
    representative_production / nullif(representative_shifts, 0) * plant.shifts_in_day as full_day_production,
    representative_steam_t / nullif(representative_shifts, 0) * plant.shifts_in_day as full_day_steam_t,
    sum(case when shifts.reason = 'representative' then coalesce(shifts.turbine_steam_t, 0) else 0 end) as turbine_steam_t,
    count(*) filter (where shifts.rate not in ('no production', 'partial')) as full_shifts,
    sum(case when shifts.rate in ('no production', 'partial') then 0 else shifts.production end) as full_production,
    sum(case when shifts.reason in ('no production', 'partial', 'no steam figure') then 0 else shifts.steam_t end)
        as full_steam_t,
    full_shifts > 0 and count(*) filter (where shifts.rate = 'above the range') = full_shifts as is_above,
    min(shifts.file) as file,
    min(shifts.line) as line
from {{ ref('am0018_shifts') }} as shifts
join {{ ref('am0018_plant') }} as plant using (project_id)
group by
    shifts.project_id, shifts.day, shifts.batch, shifts.month, shifts.year, shifts.period_start, shifts.unit,
    plant.shifts_in_day
