-- title: The historical cap is near what the plant generates
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id
-- ruling: am0058-history-size
-- check: generation-history-high
-- severity: warning
-- section: quality
-- suspects: generation_history.energy_mwh = peak_year_mwh by energy_mwh = observed
-- message: generation_history has a year of {observed:,.0f} MWh, far above the {peak_year_mwh:,.0f} MWh of a year at the
--   plant's best monitored rate, so the cap limits nothing. Check the number and its unit.
select peaks.project_id, peaks.peak_year_mwh, peaks.highest_mwh as observed, peaks.peak_year_mwh * 1.5 as highest
from {{ ref('am0058_generation_peaks') }} as peaks
