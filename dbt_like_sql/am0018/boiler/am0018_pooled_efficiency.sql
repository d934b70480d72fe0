-- title: The efficiency of each day's boilers together
-- cite: AM0018 v03, monitoring of η_b, note 2 (iv)
-- grain: project_id, day
-- note: The figure of a day that lacks something is not used.
-- has_baselines: Each boiler that raised steam has a baseline efficiency; ruling am0018-load-gap
-- heat: Σ weight × E_s [MJ] Net heat in the steam, for weighting
-- fuel: Σ weight × E_s / η_b,j [MJ] The fuel that it took, for weighting
-- efficiency: η_b [fraction] Their total heat over their total fuel; ruling am0018-several-boilers; nullable
select
    boilers.project_id,
    boilers.day,
    boilers.year,
    count(boilers.baseline_efficiency) = count(*) as has_baselines,
    sum(coalesce(boilers.heat, 0)) as heat,
    sum(coalesce(boilers.heat / boilers.efficiency, 0)) as fuel,
    case when count(boilers.efficiency) = count(*) then heat / nullif(fuel, 0) end as efficiency
from {{ ref('am0018_boiler_efficiencies') }} as boilers
group by boilers.project_id, boilers.day, boilers.year
