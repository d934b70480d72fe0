-- title: Each boiler's baseline efficiency over a day, from its curve
-- cite: AM0018 v03 annex I
-- grain: project_id, day, boiler
-- hours: [h] Hours logged
-- heat_gj: Σ HG_j,t [GJ] Heat generated
-- fuel_gj: Σ HG_j,t / η_BL,t [GJ] The fuel that it would have taken in the baseline
-- efficiency: η_BL,j [fraction] Baseline efficiency; nullable
select
    intervals.project_id,
    intervals.day,
    intervals.boiler,
    intervals.year,
    sum(intervals.hours) as hours,
    sum(intervals.heat_gj) as heat_gj,
    sum(intervals.heat_gj / intervals.efficiency) as fuel_gj,
    heat_gj / nullif(fuel_gj, 0) as efficiency
from {{ ref('am0018_load_intervals') }} as intervals
group by intervals.project_id, intervals.day, intervals.boiler, intervals.year
