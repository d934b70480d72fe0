-- title: The plant could have generated its historical cap
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id
-- ruling: am0058-history-size
-- check: generation-history-impossible
-- section: quality
-- suspects: generation_history.energy_mwh = peak_year_mwh by energy_mwh = observed
-- message: generation_history has a year of {observed:,.0f} MWh, over ten times the {peak_year_mwh:,.0f} MWh of a year at
--   the plant's best monitored rate. Correct the number, or the unit of either table.
select peaks.project_id, peaks.peak_year_mwh, peaks.highest_mwh as observed, peaks.peak_year_mwh * 10 as highest
from {{ ref('am0058_generation_peaks') }} as peaks
