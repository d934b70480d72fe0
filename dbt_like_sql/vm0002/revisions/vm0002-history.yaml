before: Years between the history and the crediting start were passed over, except in a renewed period.
affects: >-
  select project_id from vm0002_interim_years join projects using (project_id) where is_counted and renewal = 0
