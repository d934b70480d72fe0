before: Each customer of one existing plant had that plant's whole cap.
affects: >-
  select project_id from vm0002_fellow_customers join vm0002_heat_baselines using (project_id, customer)
  where other_customer <> customer and limited_by <> 'supply'
