before: What a register counted between its last reading and a reset was taken as zero.
affects: >-
  select project_id from findings where message like '%its last reading and a reset%'
