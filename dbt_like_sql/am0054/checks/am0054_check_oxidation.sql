-- title: The oxidation test is possible
-- cite: AM0054 v01, baseline oxidation factor
-- grain: project_id, period_start
-- check: bad-oxidation
-- voids: am0054_years
-- message: The oxidation test gives a factor of {oxidation:.3f}: more carbon in the particulates than in the oil. Check the
--   units of oxidation_particulates and oxidation_fuel_volume.
select test.project_id, test.period_start, test.year, test.oxidation, test.oxidation > 0 as passed
from {{ ref('am0054_oxidation') }} as test
