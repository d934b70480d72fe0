-- title: The plant is gas-fired
-- cite: VM0002, applicability
-- grain: project_id, year
-- ruling: vm0002-gas-firing
-- check: not-gas-fired
-- section: applicability
-- note: A fuel of unknown kind is no natural gas if its CO2 factor is over 0.0616 t/GJ, the IPCC's lowest for LPG.
-- message: In {year}, {observed:.2%} of the plant's fuel energy is not natural gas, where at most {highest:.0%} may be. Check
--   the fuel log and each fuel's `kind`; a plant that burns more is outside VM0002.
-- observed: [fraction] Other fuels' share of the energy
select
    burnt.project_id,
    burnt.year,
    sum(case when coalesce(burnt.family <> 'gas', burnt.co2_low_t_gj > 0.0616) then burnt.energy_gj else 0 end)
        / sum(burnt.energy_gj) as observed,
    0.01 as highest
from {{ ref('fuel_burnt') }} as burnt
group by burnt.project_id, burnt.year
