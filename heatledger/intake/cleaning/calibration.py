"""The `late-calibration` ruling: readings of an overdue meter are moved against the credit."""

import json
from collections.abc import Callable
from datetime import date

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, positions
from heatledger.intake.cleaning.request import LatePeriod
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.pending_findings import PendingFinding


def shift_late_readings(
    table: TableBeingCleaned, rows: ReadingArrays, moment_of: Callable[[date], int]
) -> list[str | None]:
    """Adds `late` to the rows: an index into the result, which tells a trace what was applied."""
    applied: list[dict[str, object]] = [{}]
    rows["late"] = np.zeros(rows.size, dtype=np.int32)
    done: dict[str, Array] = {}
    for period in sorted(table.request.late, key=lambda each: -each.error):  # of two errors, the larger
        meant = np.array([each.is_named(period.series) for each in table.groups], dtype=bool)
        late = meant[rows["group"]] & ~done.get(period.field, np.zeros(rows.size, dtype=bool))
        if period.since:
            late &= np.maximum(rows["end"], rows["start"] + 1) > moment_of(period.since)
        if period.until:
            late &= rows["start"] < moment_of(period.until)
        index = late.nonzero()[0]
        done[period.field] = late | done.get(period.field, False)
        signs = table.group_signs[period.field][rows["group"][index]]
        values = rows[f"={period.field}"] = rows[f"={period.field}"].copy()
        values[index] *= 1 - signs * period.error
        for code, members in positions(rows["late"][index] * 3 + signs + 1):
            sign = code % 3 - 1
            _report(table, period, sign, rows["year"][index[members]])
            if sign:
                shift = {"sign": sign, "meter": period.meter, "file": period.file, "cells": period.cells}
                applied.append(applied[code // 3] | {period.field: shift})
                rows["late"][index[members]] = len(applied) - 1
    return [json.dumps(each) if each else None for each in applied]


def _report(table: TableBeingCleaned, period: LatePeriod, sign: int, years: Array) -> None:
    days = f"from {period.since}" if period.since else "from its first reading"
    days += f" until {period.until}" if period.until else " on"
    what = f"Meter {period.meter} had no valid calibration {days}"
    if sign:
        what += (
            f", so its readings of {table.name} are {'lowered' if sign > 0 else 'raised'} by {period.error * 100:g} %"
        )
    else:
        what += f", and it cannot be told which way to move its {period.field} against the credit"
    for year, count in zip(*(each.tolist() for each in np.unique(years, return_counts=True)), strict=True):
        remedy = f"Calibrate it, and record that in {period.file}."
        severity = "warning" if sign else "error"
        table.cleaned.findings.append(
            PendingFinding("late-calibration", severity, year, what, remedy, [], count, period.file, period.line)  # type: ignore[arg-type]
        )
