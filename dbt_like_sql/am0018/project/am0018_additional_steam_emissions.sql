-- title: CO2 from the fuel for the additional steam
-- cite: AM0018 v03 step 10
-- grain: project_id, year
-- ruling: am0018-additional-steam
-- filters: steam
-- co2_t_t: [t CO2/t] CO2 for each tonne of steam
-- additional_steam_t: [t CO2] CO2 from additional steam
select
    days.project_id,
    days.year,
    sum(
        case when days.state = 'shut' then 0
            else days.production * boiler.net_kj_kg / 1000 / boiler.efficiency * mix.co2_high_t_gj end
    ) / sum(days.production) as co2_t_t,
    steam.steam_t * co2_t_t as additional_steam_t
from {{ ref('am0018_days') }} as days
join {{ ref('am0018_additional_steam') }} as steam using (project_id, year)
left join {{ ref('am0018_boiler_days') }} as boiler using (project_id, day)
left join {{ ref('am0018_fuel_mix') }} as mix using (project_id, day)
where steam.steam_t > 0
group by days.project_id, days.year, steam.steam_t
