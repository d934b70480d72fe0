before: An idle heat exchanger took its lowest earlier factor, whatever the year's steam factor was.
affects: >-
  select project_id from vm0002_exchanger_years where is_idle and not is_history
