name: portfolio
kind: portfolio
steps: [projects, parameters, year_credits, emission_reductions]
title: Rules common to all methodologies

parameters:
  materiality:
    title: The share of a year's reductions that its unanswered doubts may reach before the year is withheld
    cite: heatledger, doubts
    unit: fraction
    default: 1 %

rulings:
  assessed-ranking:
    text: >-
      Where an assessment's ranking is not robust, the baseline is the remaining alternative that emits least (TOOL02 v02.2,
      step 3). Except under AM0058, the project is among them only if it leads in some case.
  assessed-baseline:
    text: >-
      Where a project has an assessment, the fuel, technology and lifetimes that the run uses must be those of the scenario
      that it selected. A difference that raises the credit, or that can make the project additional, withholds.
  partial-year:
    text: The texts state annual caps only. For part of a year, a cap is scaled by days in the span / days in that year.
  straddling-interval:
    text: >-
      An interval that crosses the edge of a year or of the monitored span, or a day on which a parameter changes, is
      split by time. AM0018's shifts are not.
  register-leap:
    text: >-
      A register earns nothing by a leap. A digit that it gains or loses and keeps is undone where that lowers the credit,
      and a step out of line with the others is rejected.
  register-reset:
    text: What a register counted between its last reading and a reset is not known, so that time is a gap.
  unread-key:
    text: >-
      Rows that differ in a column that is not read are no repeats, and nor are deliveries in files that do not show
      themselves to be exports of one list. Such rows all count where that lowers the credit.
  shared-day:
    text: A day on which one billing period ends and the next starts belongs to the later one.
  carry-forward:
    status: unconfirmed
    text: >-
      A negative year credits 0 and its deficit is taken from the next years. What remains is rounded down to whole
      tonnes; a deficit is carried exactly, a spare fraction is not. A withheld year may hide a deficit, so later years
      are withheld too, until it is mended or forfeited with a stated reason. A forfeited year earns nothing, and a
      deficit that can be computed for it is still carried.
  thresholds:
    text: Limits are compared with a relative tolerance of 1e-9, so that rounding does not decide a value that is on one.
  hot-water-enthalpy:
    text: >-
      Hot water with no pressure is saturated liquid at its temperature. Enthalpy is IAPWS-IF97, taken row by row before
      summing.
  late-calibration:
    status: unconfirmed
    text: >-
      From a meter's due date until its next calibration, its readings are moved against the credit by the larger of its
      permissible and its measured error.
  renewal:
    text: >-
      A value counts as updated for a renewed crediting period if it was determined no more than a year before that
      period starts. A methodology's default needs no update.
