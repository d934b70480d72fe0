-- title: Coal and oil in the fuel that the baseline boilers would have burnt
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- ruling: am0058-leakage
-- fuel_gj: [GJ] Fuel energy for the heat by floor area, and for missing readings that could hide a switch
-- coal_or_oil_gj: [GJ] The part that is coal or oil
select
    stations.project_id,
    stations.year,
    sum(stations.fuel_gj * (1 + stations.unlogged_share)) as fuel_gj,
    sum(stations.coal_or_oil_gj * (1 + stations.unlogged_share)) as coal_or_oil_gj
from {{ ref('am0058_station_mix') }} as stations
group by all
