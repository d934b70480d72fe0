before: Imports from another country counted at their stated factor.
affects: select project_id from power_imports where is_foreign and factor_t_mwh > 0
