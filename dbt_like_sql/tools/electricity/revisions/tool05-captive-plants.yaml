before: Of several captive plants, the one with the highest factor counted.
affects: select project_id from electricity_captive_factors where generated_t_mwh < plant_t_mwh * (1 - 1e-9)
