-- title: The baseline ends before the project starts
-- cite: AM0018 v03 step 1
-- grain: project_id
-- check: baseline-overlaps-project
-- severity: warning
-- section: applicability
-- message: baseline_shifts runs until {last_day}, but the project started on {project_start}. All of that log counts as the
--   baseline, so remove the later rows or correct project_start.
select spans.project_id, spans.last_day, spans.file, projects.project_start, spans.last_day < projects.project_start as passed
from {{ ref('am0018_baseline_spans') }} as spans
join {{ ref('projects') }} as projects using (project_id)
where spans.log = 'baseline_shifts' and spans.last_day is not null
