-- title: CO2 saved in the boiler on each day or in each batch
-- cite: AM0018 v03 eq. 12, 14 and 15
-- grain: project_id, day, batch
-- saved_t: S_net,d,y [t] Steam saved
-- net_energy_gj: E_net,d [GJ] Energy in the steam saved; cite AM0018 v03 eq. 12; nullable
-- input_energy_gj: E_in,d [GJ] Fuel energy saved; cite AM0018 v03 eq. 14; nullable
-- co2_t_gj: Σ CEF_fuel × H_fuel,d [t CO2/GJ] The factor of the day's fuel mix; ruling default-bounds, non-fossil;
--   nullable; quiet
-- co2_saved_t: ER_D [t CO2] CO2 saved; cite AM0018 v03 eq. 15; nullable
-- reductions_t: ER_D [t CO2] CO2 saved, or nothing on a day without its boiler data; ruling am0018-boiler-gap; quiet
select
    saved.project_id, saved.day, saved.batch, saved.year, saved.saved_t,
    saved.saved_t * boiler.net_kj_kg / 1000 as net_energy_gj,
    net_energy_gj / efficiency.efficiency as input_energy_gj,
    case when saved.saved_t > 0 then mix.co2_low_t_gj else mix.co2_high_t_gj end as co2_t_gj,
    input_energy_gj * co2_t_gj as co2_saved_t,
    case
        when gaps.gap is null then co2_saved_t
        when saved.saved_t >= 0 then 0
    end as reductions_t
from {{ ref('am0018_steam_saved') }} as saved
join {{ ref('am0018_boiler_gaps') }} as gaps using (project_id, day, batch)
join {{ ref('am0018_day_efficiency') }} as efficiency using (project_id, day, batch)
left join {{ ref('am0018_boiler_days') }} as boiler using (project_id, day)
left join {{ ref('am0018_fuel_mix') }} as mix using (project_id, day)
