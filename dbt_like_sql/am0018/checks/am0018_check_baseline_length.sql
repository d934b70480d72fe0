-- title: The baseline covers a month, or a year where production is seasonal
-- cite: AM0018 v03 step 2 and step 8, option 3
-- grain: project_id, baseline_from, year
-- ruling: am0018-baseline-length
-- filters: years
-- check: baseline-too-short
-- section: applicability
-- message: The baseline in {log} spans {span_days} days and logs {logged_days}, but it must span {needed_days} and log
--   {needed_logged_days}. Add the shifts of a longer run, with zeros for days on which the plant was shut.
select
    spans.project_id, spans.baseline_from, years.year, spans.log, spans.file,
    spans.span_days, spans.logged_days, spans.needed_days, spans.needed_logged_days,
    spans.span_days >= spans.needed_days and spans.logged_days >= spans.needed_logged_days as passed
from {{ ref('am0018_baseline_spans') }} as spans
join {{ ref('project_years') }} as years
    on years.project_id = spans.project_id and years.last_day >= spans.baseline_from and years.first_day <= spans.baseline_until
