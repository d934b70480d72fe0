name: regression
kind: tool
steps: [efficiency_tests, regression_fits, regression_curves]
title: Efficiency-load function of a boiler

tables:
  efficiency_tests:
    title: The boiler's efficiency at different loads, without the project
    cite: AM0054 v01, baseline emissions, option B
    kind: records
    conflicts: kept  # a campaign is many tests; only a row repeated in every field counts once
    fields:
      boiler: {title: "The name of the boiler tested, where there are several", type: text, optional: true, default: ""}
      valid_from:
        {title: "For a re-test, the day from which its curve holds; blank for the first campaign", type: date, optional: true}
      load:
        {title: The boiler's steady heat output during the test, symbol: HG_x, type: number, unit: GJ/h, column: load_gj_h, above: 0}
      efficiency:
        {title: The efficiency measured at that load without the project, symbol: η_x, type: number, unit: fraction, above: 0, credit: lowers}

parameters:
  regression_degree:
    title: Degree of the polynomial that gives baseline efficiency against load, fitted to the tests
    cite: AM0054 v01, baseline emissions, option B
    symbol: "n"
    type: integer
    min: 1
    max: 12
    default: 1

rulings:
  am0054-sigma:
    text: >-
      Eq. 8 divides by N − 2 outside the root, and eq. 11 has lost its squares. σ is sqrt(SSE / (N − n − 1)) for degree
      n, as the standard software that the text recommends computes it. The legend's adjusted R² would make σ 6 % larger
      at ten tests. SE is that of a prediction, σ·sqrt(1 + x'(X'X)⁻¹x), which is eq. 7 for n = 1. There must be ten
      different loads, and intervals of at most an hour.
  am0054-untested-load:
    text: >-
      Outside the tested range, the efficiency is the higher of eq. 4 at that load and the highest eq. 4 at any tested
      load. Zero heat adds zero. Eq. 4 is not limited to 100 %.
