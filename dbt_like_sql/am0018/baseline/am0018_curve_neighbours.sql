-- title: Each point of the SSCR curve with its neighbours
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, production
-- sscr: [t per unit] The SSCR at this production
-- next_production: [unit] That of the next point; nullable
-- is_first: No point has less production
-- is_last: No more than one point has more
select
    points.project_id,
    points.production,
    points.unit,
    points.sscr,
    min(others.production) filter (where others.production > points.production) as next_production,
    count(*) filter (where others.production < points.production) = 0 as is_first,
    count(*) filter (where others.production > points.production) <= 1 as is_last
from {{ ref('am0018_curve_points') }} as points
join {{ ref('am0018_curve_points') }} as others using (project_id)
group by points.project_id, points.production, points.unit, points.sscr
