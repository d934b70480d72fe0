-- title: The baseline SSCR that the curve gives at each day's production
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, day, batch
-- filters: lines
-- note: Projects without a curve have no lines. Of a day's lines, one covers its production and the others give null.
-- sscr: [t per unit] The curve at this production; ruling am0018-sscr-curve
select
    days.project_id,
    days.day,
    days.batch,
    days.year,
    days.unit,
    min(
        case
            when days.curve_production between lines.production and lines.next_production
                then lines.sscr + lines.slope * (days.curve_production - lines.production)
            when lines.is_first and days.curve_production < lines.production
                then lines.sscr + least(0, lines.slope * (days.curve_production - lines.production))
            when lines.is_last and days.curve_production > lines.next_production
                then lines.next_sscr + least(0, lines.slope * (days.curve_production - lines.next_production))
        end
    ) as sscr
from {{ ref('am0018_measured_sscr') }} as days
join {{ ref('am0018_curve_lines') }} as lines using (project_id)
group by days.project_id, days.day, days.batch, days.year, days.unit
