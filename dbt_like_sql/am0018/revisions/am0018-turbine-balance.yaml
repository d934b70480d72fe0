before: The turbine's steam was compared with its old baseline, even where the curve gave the process a new one.
affects: |
  select project_id from am0018_check_turbine_balance
  intersect
  select project_id from am0018_curve_points
