-- title: The boiler efficiency that counts on each day or in each batch
-- cite: AM0018 v03 step 14, and monitoring of η_b
-- grain: project_id, day, batch
-- lacks_load: The curve applies, but the day's load is not complete; ruling am0018-load-gap
-- baseline_efficiency: η_BL [fraction] Baseline efficiency, or 0 where only the day's own may count; quiet
-- efficiency: η_b [fraction] The higher of the baseline's and the day's, boiler by boiler;
--   ruling am0018-enthalpy, am0018-several-boilers; nullable
select
    saved.project_id, saved.day, saved.batch, saved.year,
    constant.efficiency is null and (
        loads.efficiency is null
        or loads.hours < 24 * periods.boiler_count * (1 - 1e-9)
        or not coalesce(pooled.has_baselines, true)
    ) as lacks_load,
    case
        when not lacks_load then coalesce(constant.efficiency, loads.efficiency)
        when saved.saved_t > 0 then 1.0
        else 0.0
    end as baseline_efficiency,
    case
        when not lacks_load then pooled.efficiency
        when boiler.efficiency is not null then greatest(baseline_efficiency, boiler.efficiency)
    end as efficiency
from {{ ref('am0018_steam_saved') }} as saved
join {{ ref('periods') }} as periods using (project_id, period_start)
left join {{ ref('am0018_constant_efficiency') }} as constant using (project_id, period_start)
left join {{ ref('am0018_load_days') }} as loads using (project_id, day)
left join {{ ref('am0018_boiler_days') }} as boiler using (project_id, day)
left join {{ ref('am0018_pooled_efficiency') }} as pooled using (project_id, day)
