before: The project was always a candidate, and under VM0002 only the alternatives that led in some case were.
affects: >-
  select project_id from assessments join projects using (project_id)
  where methodology <> 'AM0058' and contains(result, 'The ranking is not robust')
