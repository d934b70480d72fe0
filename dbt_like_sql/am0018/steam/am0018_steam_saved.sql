-- title: Steam saved on each day or in each batch
-- cite: AM0018 v03 eq. 9, 10 and 11
-- grain: project_id, day, batch
-- sscr_difference: SSCR_diff,d,y [t per unit] The fall in SSCR; cite AM0018 v03 eq. 9
-- capacity: P_nameplate [unit] Nameplate production of the day or batch; ruling am0018-batches, am0018-expansion
-- counted_production: P_act,PR,d [unit] Production after the cap; cite AM0018 v03 eq. 11; ruling am0018-production-cap
-- is_within_lifetime: The replaced equipment could still have run; cite AM0018 v03, lifetime; ruling am0018-lifetime
-- net_steam_t: S_net,d,y [t] Steam saved, negative on a day worse than the baseline; cite AM0018 v03 eq. 10
-- saved_t: S_net,d,y [t] Steam saved within that lifetime; quiet
select
    days.project_id, days.day, days.batch, days.month, days.year, days.period_start, days.unit,
    case when days.state = 'shut' then 0 else ratios.baseline_sscr - ratios.sscr end as sscr_difference,
    periods.nameplate_per_shift * plant.shifts_in_day as capacity,
    case when days.production > 1.05 * capacity * (1 + 1e-9) then capacity else days.production end as counted_production,
    coalesce(days.day <= settings.remaining_lifetime_until, true) as is_within_lifetime,
    sscr_difference * counted_production as net_steam_t,
    case when is_within_lifetime then net_steam_t else 0 end as saved_t
from {{ ref('am0018_days') }} as days
join {{ ref('am0018_day_sscr') }} as ratios using (project_id, day, batch)
join {{ ref('periods') }} as periods using (project_id, period_start)
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('settings') }} as settings using (project_id)
