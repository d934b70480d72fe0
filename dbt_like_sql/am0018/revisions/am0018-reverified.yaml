before: >-
  A re-verified nameplate kept the old baseline SSCR without a curve, and with one, days below its range were read on
  the curve.
affects: select project_id from am0018_measured_sscr where is_reverified and state <> 'shut'
