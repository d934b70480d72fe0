before: Rows with one time and key counted once whatever their other columns held, and so did deliveries in two files.
affects: >-
  select project_id from findings where code = 'unread-key'
  union select project_id from log_tables join input_files using (project_id, table_name)
  where interval_text = 'irregular' group by project_id, table_name having count(*) > 1
