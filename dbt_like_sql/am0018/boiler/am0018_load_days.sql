-- title: Each day's baseline efficiency from the boilers' curves
-- cite: AM0018 v03 annex I
-- grain: project_id, day
-- hours: [h] Hours logged, over all boilers
-- heat_gj: Σ HG_j,t [GJ] Heat generated
-- fuel_gj: Σ HG_j,t / η_BL,t [GJ] The fuel that it would have taken in the baseline
-- efficiency: η_BL [fraction] Baseline efficiency; nullable
select
    boilers.project_id,
    boilers.day,
    boilers.year,
    sum(boilers.hours) as hours,
    sum(boilers.heat_gj) as heat_gj,
    sum(boilers.fuel_gj) as fuel_gj,
    heat_gj / nullif(fuel_gj, 0) as efficiency
from {{ ref('am0018_boiler_loads') }} as boilers
group by boilers.project_id, boilers.day, boilers.year
