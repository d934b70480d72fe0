"""Cleans a yearly table or a table of records. Neither is held to the span."""

from calendar import isleap
from collections.abc import Callable
from datetime import date

import numpy as np

from heatledger.intake.arrays import ReadingArrays
from heatledger.intake.cleaning.calibration import shift_late_readings
from heatledger.intake.cleaning.fiscal_years import to_calendar_years
from heatledger.intake.cleaning.output import CleanedRows, output_of
from heatledger.intake.cleaning.rejections import report_rejected
from heatledger.intake.cleaning.repeats import report_conflicts, settle
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.cleaning.values import Evaluation
from heatledger.intake.clock import HOUR, wall_of


def begin_plain(table: TableBeingCleaned) -> Callable[[], CleanedRows | None]:
    """Computes the fields. The function that it returns does the rest, once the table's checks are judged."""
    rows, spec = table.rows, table.spec
    if not rows.size:
        return lambda: None
    yearly = spec.kind == "yearly"
    years = [int(each.values.get("year") or 0) for each in table.groups]
    rows["year"] = np.array(years)[rows["group"]]
    rows["whole"] = np.array([(8760 + 24 * isleap(year)) * HOUR * yearly for year in years])[rows["group"]]
    evaluation = Evaluation(table, rows, rows["whole"] / HOUR if yearly and not table.request.year_starts else None)
    return lambda: _finish(table, evaluation.apply())


def _finish(table: TableBeingCleaned, rows: ReadingArrays) -> CleanedRows | None:
    spec = table.spec
    rows["key"] = table.codes(lambda group: tuple(group.values.get(name) for name in ("year", *table.keys)))[
        rows["group"]
    ]
    rejected = rows.where(rows["fault"] != 0)
    settled = settle(table, rows.sorted_by("key"), "key")
    if settled.losers is not None:
        report_conflicts(table, settled.losers, settled.losers["year"])
    if shared := settled.shared:
        shared.report(table, shared.rows["year"], np.ones(shared.rows.size, dtype=bool))
    rows = settled.rows
    guarded = table.group_lowers | (spec.missing == "withhold")
    if rejected.size:
        described = np.array(table.keep_rejected(rejected), dtype=object)
        # A sound row with the same key stands in for a rejected one, unless every version is needed.
        replaced = np.isin(rejected["key"], rows["key"][rows["fault"] == 0]) & (spec.kind != "records")
        replaced &= spec.conflicts != "kept"
        report_rejected(table, rejected, described, rejected["year"], guarded[rejected["group"]] & ~replaced)
    keep = rows["fault"] == 0
    if spec.missing == "models":
        keep |= ~table.rejected_for(rows, "year") & ~guarded[rows["group"]]
    rows = rows.where(keep)
    rows = ReadingArrays(rows.take(np.lexsort((rows["line"], rows["file"]))))
    if table.request.year_starts:
        rows = to_calendar_years(table, rows, table.request.year_starts)
    if not rows.size:
        return None
    late: list[str | None] = [None]
    if spec.kind == "yearly" and table.request.late:
        rows["start"] = np.array([wall_of(date(year, 1, 1)) for year in rows["year"].tolist()])
        rows["end"] = rows["start"] + rows["whole"]
        late = shift_late_readings(table, rows, wall_of)
    return output_of(table, rows, {}, late)
