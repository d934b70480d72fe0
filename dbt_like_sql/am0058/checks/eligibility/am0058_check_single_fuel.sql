-- title: Each equipment burns one type of fuel, with at most 1 % of others
-- cite: AM0058 v02, applicability (2) and (3)
-- grain: project_id, year, equipment
-- ruling: am0058-single-fuel
-- check: auxiliary-fuel
-- section: applicability
-- message: In {year} auxiliary fuel is {observed:.2%} of the fuel energy{equipment:of}, and at most 1 % is allowed. Check the
--   fuel log; if two names are one type of fuel, give them the same kind in fuel_properties.
-- observed: [fraction] The share of all fuels but the main one
select
    fuels.project_id, fuels.year, fuels.equipment,
    1 - max(fuels.energy_gj) / sum(fuels.energy_gj) as observed,
    0.01 as highest
from {{ ref('am0058_fuel_types') }} as fuels
group by fuels.project_id, fuels.year, fuels.equipment
