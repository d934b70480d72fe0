-- title: How far each sub-station's missing readings could have tipped the baseline towards coal and oil
-- cite: AM0058 v02, leakage
-- grain: project_id, year, substation
-- ruling: am0058-leakage
-- filters: factors
-- fuel_gj: [GJ] Fuel energy for the heat by floor area
-- coal_or_oil_gj: [GJ] The part that is coal or oil
-- missing_hours: [h] Hours in service without a reading, beyond the hour that a change of the clocks may take
-- unlogged_share: [fraction] What they add at its highest rate, where most of its fuel is coal or oil
select
    shares.project_id,
    shares.year,
    shares.substation,
    sum(shares.share_gj / factors.efficiency) as fuel_gj,
    coalesce(sum(shares.share_gj / factors.efficiency) filter (where factors.is_coal_or_oil), 0) as coal_or_oil_gj,
    greatest(heat.service_days * 24 - 1.5 - metered.hours, 0) as missing_hours,
    case when coal_or_oil_gj > fuel_gj / 2 then missing_hours * metered.peak_gj_h / metered.metered_gj else 0 end
        as unlogged_share
from {{ ref('am0058_heat_shares') }} as shares
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
join {{ ref('am0058_room_heat') }} as heat using (project_id, year, substation)
join {{ ref('am0058_metered_heat') }} as metered using (project_id, year, substation)
where factors.is_boiler_house
group by
    shares.project_id, shares.year, shares.substation, heat.service_days, metered.hours, metered.peak_gj_h,
    metered.metered_gj
