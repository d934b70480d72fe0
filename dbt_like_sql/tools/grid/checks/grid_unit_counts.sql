-- title: How many units each data year lists
-- cite: TOOL07 v01.1, section III
-- grain: project_id, data_year
-- units: Rows of power_units
-- cdm_units: Those with a CDM reference
select units.project_id, units.data_year, count(*) as units, count(units.cdm_ref) as cdm_units
from {{ ref('power_units') }} as units
group by all
