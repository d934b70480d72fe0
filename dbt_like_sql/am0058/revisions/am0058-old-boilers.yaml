before: Table 2's value for old boilers applied whatever their remaining lifetime.
affects: select project_id from am0058_old_boilers where not outlasts
