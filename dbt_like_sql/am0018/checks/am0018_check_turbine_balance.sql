-- title: The turbine's steam falls by at least the steam saved
-- cite: AM0018 v03 step 13, case 2 (2)
-- grain: project_id, year
-- ruling: am0018-turbine-balance
-- check: turbine-balance
-- section: applicability
-- message: In {year} the process saved {saved_t:,.1f} t of steam on its representative days, but the turbine took only
--   {turbine_saved_t:,.1f} t less. The rest was vented or diverted, so the methodology does not apply. Check the three meters.
-- saved_t: [t] Steam saved at the process (meter 1)
-- turbine_saved_t: [t] Steam saved at the turbine (meter 2 less meter 3)
select
    days.project_id,
    days.year,
    sum(ratios.baseline_sscr * days.representative_production - days.representative_steam_t) as saved_t,
    sum(
        (baseline.turbine_ratio + ratios.baseline_sscr - baseline.sscr) * days.representative_production - days.turbine_steam_t
    ) as turbine_saved_t,
    min(days.file) as file,
    turbine_saved_t >= saved_t - 1e-9 * sum(days.representative_steam_t) as passed
from {{ ref('am0018_days') }} as days
join {{ ref('am0018_plant') }} as plant using (project_id)
join {{ ref('am0018_day_sscr') }} as ratios using (project_id, day, batch)
join {{ ref('am0018_baseline_sscr') }} as baseline using (project_id, baseline_from)
where plant.steam_supply = 'turbine_replaced' and days.state = 'representative'
group by days.project_id, days.year
