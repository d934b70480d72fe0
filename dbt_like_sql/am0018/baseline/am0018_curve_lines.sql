-- title: The straight lines of the SSCR curve
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, production
-- ruling: am0018-sscr-curve
-- sscr: [t per unit] The SSCR where the line starts
-- next_production: [unit] The production where it ends
-- next_sscr: [t per unit] The SSCR there
-- slope: The change in SSCR for a unit of production
select
    points.project_id,
    points.production,
    points.unit,
    points.sscr,
    points.is_first,
    points.is_last,
    points.next_production,
    following.sscr as next_sscr,
    (following.sscr - points.sscr) / (following.production - points.production) as slope
from {{ ref('am0018_curve_neighbours') }} as points
join {{ ref('am0018_curve_points') }} as following
    on following.project_id = points.project_id and following.production = points.next_production
where points.next_production is not null
