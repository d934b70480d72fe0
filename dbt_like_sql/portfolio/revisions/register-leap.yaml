before: A register's steps counted as written, unless one was over ten times the 99th percentile of their rates.
affects: >-
  select project_id from findings where code = 'register-digits'
  union select project_id from rejected_rows where reason like 'is a leap%'
