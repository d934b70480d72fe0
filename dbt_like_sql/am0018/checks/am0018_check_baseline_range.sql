-- title: No more than 10 % of the baseline's days are out of range
-- cite: AM0018 v03 step 3
-- grain: project_id, baseline_from
-- ruling: am0018-baseline-outliers
-- check: baseline-days-out-of-range
-- severity: warning
-- section: applicability
-- message: {days_out_of_range} of the {operating_days} operating days or batches in {log} are out of range, which is over
--   10 %. Each takes the lowest SSCR of that baseline. Check nameplate_per_shift, and add any missing steam figures.
select
    baseline.project_id, baseline.baseline_from, baseline.days_out_of_range, baseline.operating_days, spans.log, spans.file,
    baseline.days_out_of_range * 10 <= baseline.operating_days as passed
from {{ ref('am0018_baseline_sscr') }} as baseline
join {{ ref('am0018_baseline_spans') }} as spans using (project_id, baseline_from)
where baseline.representative_days > 0
