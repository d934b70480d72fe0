before: The run was not held against the scenario that the assessment selected, and too short an analysis only warned.
affects: >-
  select project_id from findings
  where severity = 'error'
  and code in ('baseline-not-as-assessed', 'leakage-not-as-assessed', 'lifetime-not-as-assessed', 'assessment-short-lifetime')
