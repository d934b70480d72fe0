-- title: The first day of each oil's use in a year, from which a sampling also falls due
-- cite: AM0054 v01, monitoring of NCV and CO2 factor
-- grain: project_id, fuel, day, event
-- adds_to: am0054_sampling_starts
select used.project_id, used.fuel, used.first_day as day, 'its use on' as event
from {{ ref('am0054_oil_use') }} as used
