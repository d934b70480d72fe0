"""Findings about rejected rows: one for each year and consequence."""

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, positions
from heatledger.intake.cleaning.table import TableBeingCleaned


def report_rejected(
    table: TableBeingCleaned, rows: ReadingArrays, described: Array, years: Array, withholds: Array
) -> None:
    """A year of 0 stands for every year."""
    for code, members in positions(years * 2 + withholds):
        year, is_error = divmod(code, 2)
        index = np.arange(rows.size)[members]
        index = index[rows["line"][index].argsort(kind="stable")]
        what = f"Readings of {table.name} are rejected" + (", and could have lowered the credit" if is_error else "")
        remedy = "Export them again, or give the true values and a reason in corrections.csv."
        severity = "error" if is_error else "warning"
        table.report("rejected-rows", severity, year or None, what, remedy, rows, index, described[index[:3]])  # type: ignore[arg-type]
