before: A year's samples were averaged without weights, and under option A the mean was that of their CO2 factors.
affects: select project_id from fuel_weighted_terms where abs(by_energy - 1) > 1e-9
