-- title: The SSCR curve passes through the baseline
-- cite: AM0018 v03 step 8, option 2
-- grain: project_id
-- ruling: am0018-sscr-curve
-- check: sscr-curve-off-baseline
-- section: applicability
-- message: sscr_curve needs two points or more that enclose the first nameplate ({nameplate} {unit}), where it may be at most
--   5 % above the measured baseline SSCR of {measured_sscr}. It gives {curve_sscr} there. Check its points and units.
-- measured_sscr: [t per unit] The mean SSCR of the baseline's representative days
-- curve_sscr: [t per unit] The curve at the nameplate; nullable
select
    baseline.project_id, baseline.nameplate, baseline.unit,
    baseline.total_sscr / baseline.representative_days as measured_sscr,
    min(lines.sscr + lines.slope * (baseline.nameplate - lines.production)) as curve_sscr,
    coalesce(curve_sscr <= 1.05 * measured_sscr, false) as passed
from {{ ref('am0018_baseline_sscr') }} as baseline
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('am0018_curve_lines') }} as lines
    on lines.project_id = baseline.project_id and baseline.nameplate between lines.production and lines.next_production
where settings.use_sscr_curve and baseline.is_first and baseline.representative_days > 0
group by baseline.project_id, baseline.nameplate, baseline.unit, baseline.total_sscr, baseline.representative_days
