-- title: Baseline oxidation factor
-- cite: AM0054 v01 eq. 12
-- grain: project_id, period_start
-- oxidation: OXID_BL,RFO [fraction] Share of the oil's carbon that burns without emulsion; cite AM0054 v01 eq. 12;
--   ruling am0054-ash
select
    test.project_id,
    test.period_start,
    test.year,
    1 - test.oxidation_particulates * (1 - test.oxidation_ash_fraction)
        / (test.oxidation_fuel_volume * test.oxidation_fuel_density * test.oxidation_carbon_fraction) as oxidation
from {{ ref('periods') }} as test
