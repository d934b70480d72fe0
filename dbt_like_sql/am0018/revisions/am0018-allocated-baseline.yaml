before: A day out of range kept its own baseline, even where its allocated SSCR came from a plant with a lower one.
affects: |
  select days.project_id
  from am0018_day_sscr as days
  join am0018_day_baselines as own using (project_id, day, batch)
  where days.baseline_sscr < own.sscr - 1e-9
