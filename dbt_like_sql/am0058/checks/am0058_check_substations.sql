-- title: Each sub-station that supplies heat has its buildings and its other rows
-- cite: AM0058 v02, baseline step 1
-- grain: project_id, year, substation
-- ruling: am0058-tap-water, am0058-commissioning
-- check: substation-incomplete
-- voids: am0058_room_heat
-- message: Sub-station '{substation}' supplied heat in {year}, but {fault}.
-- fault: What is missing, and its remedy; nullable
select
    metered.project_id, metered.year, metered.substation,
    case
        when coalesce(areas.total_area_m2, 0) = 0
            then 'buildings gives it no area in that year. Add its rows, or correct its name'
        when register.state = 'read' and stations.substation is null
            then 'the table substations does not list it. Add it with its commissioning date'
        when (settings.tap_water_metered or taps.state = 'read') and tap.substation is null
            and coalesce(stations.includes_tap_water, true)
            then 'tap_water has no rows for it. Add them, or set includes_tap_water to false in the table substations'
    end as fault,
    fault is null as passed
from {{ ref('am0058_metered_heat') }} as metered
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('am0058_areas') }} as areas using (project_id, year, substation)
left join {{ ref('am0058_tap_water') }} as tap using (project_id, year, substation)
left join {{ ref('substations') }} as stations using (project_id, substation)
left join {{ ref('log_tables') }} as register on register.project_id = metered.project_id and register.table_name = 'substations'
left join {{ ref('log_tables') }} as taps on taps.project_id = metered.project_id and taps.table_name = 'tap_water'
where metered.metered_gj > 0
