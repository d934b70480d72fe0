before: A fault in the data of a customer that joined late also withheld the years before it joined.
affects: >-
  select project_id from vm0002_plant_list join findings using (project_id)
  where late_from = year and severity = 'error'
