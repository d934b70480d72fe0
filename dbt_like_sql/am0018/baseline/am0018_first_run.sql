-- title: The shifts of the baseline from before the project
-- cite: AM0018 v03 steps 1 and 2
-- grain: project_id, baseline_from, time, row_id
-- adds_to: am0018_baseline_runs
-- production: P_BL,s/b [unit] Output; nullable
-- unit: ; nullable
-- steam_t: S_BL,s/b [t] Steam; nullable
-- turbine_inlet_t: [t] Meter 2; nullable
-- other_steam_t: [t] Meter 3; nullable
-- partial: ; nullable
select
    shifts.project_id, terms.baseline_from, shifts.time, shifts.row_id, shifts.day,
    shifts.production, shifts.production_unit as unit, shifts.steam_t, shifts.turbine_inlet_t, shifts.other_steam_t,
    shifts.partial, shifts.file, shifts.line
from {{ ref('baseline_shifts') }} as shifts
join {{ ref('am0018_baseline_terms') }} as terms on terms.project_id = shifts.project_id and terms.is_first
