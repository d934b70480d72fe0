# The figures that `heatledger check` expects, by project and year. Work them out by hand.
# 1,200 GJ × 0.07 t/GJ = 84 t, less 1,200 GJ × 0.002 t/GJ = 2.4 t.
$name-example:
  2024:
    baseline_t: 84
    project_t: 2.4
    leakage_t: 0
    reductions_t: 81.6
    creditable_t: 81
