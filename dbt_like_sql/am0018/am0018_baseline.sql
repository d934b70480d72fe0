-- title: CO2 saved in the boiler
-- cite: AM0018 v03 step 16
-- grain: project_id, year
-- adds_to: yearly_baseline
-- steam_saved_t: Σ S_net,d,y [t] Steam saved
-- baseline_t: Σ ER_D [t CO2] CO2 saved before project emissions; ruling am0018-presentation
select days.project_id, days.year, sum(days.saved_t) as steam_saved_t, sum(days.reductions_t) as baseline_t
from {{ ref('am0018_day_reductions') }} as days
group by all
