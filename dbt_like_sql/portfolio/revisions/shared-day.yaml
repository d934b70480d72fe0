before: A day on which one billing period ended and the next started belonged to both.
affects: >-
  select project_id from log_sources where layout like '%"until":%'
