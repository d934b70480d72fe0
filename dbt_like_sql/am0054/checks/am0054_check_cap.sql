-- title: The baseline is within the historical cap
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, year
-- ruling: am0054-more-heat
-- check: cap-binds
-- severity: warning
-- section: applicability
-- message: In {year} the historical cap cuts the baseline from {uncapped_baseline_t:,.1f} to {cap_t:,.1f} t. Confirm that
--   the project did not increase the boiler's heat, which the methodology does not allow.
select
    baseline.project_id,
    baseline.year,
    baseline.uncapped_baseline_t,
    baseline.cap_t,
    baseline.uncapped_baseline_t <= baseline.cap_t * (1 + 1e-9) as passed
from {{ ref('am0054_baseline') }} as baseline
