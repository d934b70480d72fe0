-- title: No point of the SSCR curve takes more steam than the baseline suggests
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id, row_id
-- ruling: am0018-sscr-curve
-- check: sscr-curve-high
-- severity: warning
-- section: quality
-- note: A lower rate seldom takes more steam in all, nor a higher rate more for each unit.
-- suspects: sscr_curve.steam_t = suggested by row_id
-- message: sscr_curve gives {observed:g} t of steam for {production:g} {unit}, but the measured baseline suggests {highest:.1f}
--   t at most. That raises the credit, so check the point against its source.
-- subject: {production:g} {unit}
-- highest: [t] 5 % over the baseline's mean SSCR, at this output or the nameplate if that is higher
-- suggested: [t] The steam at the baseline's mean SSCR
select
    points.project_id, points.row_id, points.production, baseline.unit, points.file, points.line,
    points.steam_t as observed,
    1.05 * baseline.total_sscr / baseline.representative_days * greatest(points.production, baseline.nameplate) as highest,
    highest / 1.05 as suggested
from {{ ref('sscr_curve') }} as points
join {{ ref('am0018_baseline_sscr') }} as baseline using (project_id)
where baseline.is_first and baseline.representative_days > 0
