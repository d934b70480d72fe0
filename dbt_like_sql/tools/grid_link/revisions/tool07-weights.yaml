before: The margins weighed 50/50 in a renewed period too.
affects: select project_id from project_margin_weights where weight = default_weight and weight <> 0.5
