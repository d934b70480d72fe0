-- title: Each customer's history is the years just before the project
-- cite: VM0002, monitoring procedures
-- grain: project_id, customer
-- ruling: vm0002-history
-- check: history-named
-- severity: warning
-- section: applicability
-- message: The history of '{customer}' is {years} of the years from {first_year} to {last_year}, and not the latest before the
--   project, for this reason: "{reason}". Keep the evidence, which validation must approve.
-- subject: '{customer}'
select
    history.project_id, history.customer, history.first_year, history.last_year, history.years, history.reason,
    history.file, history.line,
    history.first_year >= year(projects.project_start) - history.years as passed
from {{ ref('vm0002_named_histories') }} as history
join {{ ref('projects') }} as projects using (project_id)
