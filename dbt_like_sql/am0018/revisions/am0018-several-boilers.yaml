before: The boilers were pooled first, and then the higher of the baseline's efficiency and the day's was taken.
affects: |
  select days.project_id
  from am0018_day_efficiency as days
  join am0018_boiler_days as measured using (project_id, day)
  left join am0018_pooled_efficiency as pooled using (project_id, day)
  where measured.boiler_count > 1
    and (not pooled.has_baselines or abs(days.efficiency - greatest(days.baseline_efficiency, measured.efficiency)) > 1e-9)
