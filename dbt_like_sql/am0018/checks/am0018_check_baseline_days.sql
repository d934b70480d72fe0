-- title: The baseline has a representative day
-- cite: AM0018 v03 step 3
-- grain: project_id, baseline_from, year
-- filters: years
-- check: no-baseline-day
-- voids: am0018_day_sscr
-- message: No day of {log} has a full shift within 5 % of the nameplate ({nameplate} {unit}) and a steam figure for each
--   shift. Check nameplate_per_shift, the units, and that the log has every meter that steam_supply needs.
select
    baseline.project_id, baseline.baseline_from, years.year, baseline.nameplate, baseline.unit, spans.log, spans.file,
    baseline.representative_days > 0 as passed
from {{ ref('am0018_baseline_sscr') }} as baseline
join {{ ref('am0018_baseline_spans') }} as spans using (project_id, baseline_from)
join {{ ref('project_years') }} as years
    on years.project_id = spans.project_id and years.last_day >= spans.baseline_from and years.first_day <= spans.baseline_until
