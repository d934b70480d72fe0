-- title: The boiler burns residual fuel oil only
-- cite: AM0054 v01, monitoring of the fuels used in the boiler
-- grain: project_id, year, fuel
-- check: not-residual-oil
-- section: applicability
-- message: In {year} the boiler burnt '{fuel}', which is {kind}. The methodology applies to residual_fuel_oil only. If the
--   kind is wrong, correct it in fuel_properties.
-- kind: ; nullable
-- shown: Its kind is stated
select
    burnt.project_id, burnt.year, burnt.fuel, burnt.kind,
    burnt.kind is not null as shown,
    coalesce(burnt.kind = 'residual_fuel_oil', true) as passed
from {{ ref('fuel_burnt') }} as burnt
group by all
