-- title: The year's reductions are not negative
-- cite: heatledger, carry-forward
-- grain: project_id, year
-- ruling: carry-forward
-- check: negative-year
-- severity: warning
-- message: Emissions were {deficit_t:,.1f} t above the baseline. The year credits nothing, and later years make the
--   deficit good. If that is unexpected, check the logs for gaps and wrong units.
-- deficit_t: [t CO2] By how much the year falls short
select
    reductions.project_id,
    reductions.year,
    -reductions.reductions_t as deficit_t,
    reductions.reductions_t >= 0 as passed
from {{ ref('yearly_reductions') }} as reductions
