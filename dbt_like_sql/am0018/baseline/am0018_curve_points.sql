-- title: The points of the SSCR curve
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, production
-- unit: The unit of production
-- sscr: [t per unit] The lowest SSCR given for this production; ruling am0018-sscr-curve
select
    points.project_id,
    points.production,
    min(points.production_unit) as unit,
    min(points.steam_t / points.production) as sscr
from {{ ref('sscr_curve') }} as points
group by points.project_id, points.production
