before: A yearly build margin took every unit built by the end of its data year, in any crediting period.
affects: >-
  select project_id from project_build_samples join project_grid_years using (project_id, year, grid)
  where sample_of <> grid or sample_year <> data_year
