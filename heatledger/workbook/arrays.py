"""One array formula for thousands of like rows. It is as live as a formula in each, and far quicker to write."""

import re
from itertools import groupby

from heatledger.workbook.tables import Column, cell_mark, range_mark, replace_marks

VERY_LONG_ROWS = 20_000
"""A shorter table keeps a formula in each cell, which is easier to follow."""
_SHORTEST_RUN = 500
_ROW_BY_ROW = {"IF", "NOT", "ABS", "SQRT", "POWER", "INT", "ROUND"}
"""MAX, AND and their like would take in the whole array at once."""


def join_like_rows(column: Column) -> None:
    """Gives the first row of each long run of one formula an array formula for the whole run."""
    start = 0
    for formula, run in [(formula, len(list(rows))) for formula, rows in groupby(column.formulas)]:
        rows = slice(start, start := start + run)
        if run >= _SHORTEST_RUN and _works_row_by_row(formula) and set(map(type, column.values[rows])) == {float}:
            column.formulas[rows] = [_over(formula, rows), *[""] * (run - 1)]
            column.array_ends[rows.start] = rows.stop - 1


def _works_row_by_row(formula: str) -> bool:
    return bool(formula) and set(re.findall(r"([A-Z]+)\(", formula)) <= _ROW_BY_ROW


def _over(formula: str, rows: slice) -> str:
    def mark(sign: str, numbers: list[int]) -> str:
        column, row, *_ = numbers
        return (
            cell_mark(column, row) if sign == "$" else range_mark(column, rows.start + row, column, rows.stop - 1 + row)
        )

    return replace_marks(formula, mark)
