-- title: The share of the plant's fuel that is not natural gas
-- cite: VM0002, applicability
-- grain: project_id, year
-- note: A fuel of unknown kind is natural gas if its CO2 factor is from 0.045 t/GJ to 0.0616, the IPCC's lowest for LPG.
-- shown: Every fuel has a known kind
-- share: [fraction] Other fuels' share of the energy; ruling vm0002-gas-firing
select
    burnt.project_id,
    burnt.year,
    bool_and(burnt.family is not null) as shown,
    sum(case when coalesce(burnt.family = 'gas', burnt.co2_low_t_gj between 0.045 and 0.0616) then 0 else burnt.energy_gj end)
        / sum(burnt.energy_gj) as share
from {{ ref('fuel_burnt') }} as burnt
group by burnt.project_id, burnt.year
