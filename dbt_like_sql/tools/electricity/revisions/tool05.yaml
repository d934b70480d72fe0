before: With grid and captive supply together, the transmission loss was left off the captive plant's factor.
affects: >-
  select project_id from electricity_captive_factors join electricity_periods using (project_id, period_start, factor_t_mwh)
  where factor_t_mwh > generated_t_mwh
