-- title: Coal and oil in the fuel that the baseline boilers would have burnt
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- ruling: am0058-leakage
-- fuel_gj: [GJ] Fuel energy for the heat of eq. 3
-- coal_or_oil_gj: [GJ] The part that is coal or oil
select
    shares.project_id,
    shares.year,
    sum(shares.share_gj / factors.efficiency) as fuel_gj,
    coalesce(sum(shares.share_gj / factors.efficiency) filter (where factors.is_coal_or_oil), 0) as coal_or_oil_gj
from {{ ref('am0058_heat_shares') }} as shares
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
where factors.is_boiler_house
group by all
