-- title: No year of the cap burnt over three times as much as every other historical year
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, history_year
-- filters: others
-- check: history-year-high
-- severity: warning
-- section: quality
-- suspects: fuel_history.quantity * scale by year = history_year
-- message: fuel_history gives {observed:,.0f} GJ for {history_year}, over three times any other year. That lifts the cap, so
--   check its quantity and its ncv.
-- highest: [GJ] Three times the highest of the other years
-- scale: The factor that would give it the mean of the other years
select history.project_id, history.year as history_year, history.energy_gj as observed, 3 * max(others.energy_gj) as highest,
    avg(others.energy_gj) / observed as scale
from {{ ref('am0054_cap_years') }} as history
join {{ ref('am0054_history') }} as others on others.project_id = history.project_id and others.year <> history.year
where history.is_chosen
group by history.project_id, history.year, history.energy_gj
